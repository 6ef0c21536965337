import { SPA_HEADER } from '../../common/spa.js'

interface FetchedPage {
  /** Where any redirects have led. */
  readonly url: string
  /** Absent for anything but a page that can take the open one's place. */
  readonly html?: Document
}

/** The same request as a full load makes, so the server has one way to render a page. */
export async function fetchPage(
  url: URL,
  group: string,
  signal: AbortSignal,
): Promise<FetchedPage> {
  const response = await fetch(url, { headers: { accept: 'text/html' }, signal })
  const found = { url: response.url + url.hash }
  if (response.headers.get(SPA_HEADER) !== group) {
    void response.body?.cancel()
    if (response.ok) return found
    throw new Error(`${response.url} was answered with status ${response.status}.`)
  }

  const html = new DOMParser().parseFromString(await response.text(), 'text/html')
  // This parser runs no scripts, so it takes their fallback for real content.
  for (const fallback of html.querySelectorAll('noscript')) fallback.replaceChildren()
  return { ...found, html }
}
