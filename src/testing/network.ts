import { CookieJar } from 'jsdom'

const MAX_REDIRECTS = 20

/** One browser's requests: it keeps cookies, also those that a redirect sets. */
export class Network {
  readonly cookies = new CookieJar()

  constructor(
    readonly origin: string,
    private readonly headers: Readonly<Record<string, string>>,
  ) {}

  isOwn(url: string | URL): boolean {
    return new URL(url).origin === this.origin
  }

  /** A redirect that leaves the app is given as it is. */
  async fetch(url: string, init: RequestInit = {}, redirects = 0): Promise<Response> {
    const headers = new Headers(this.isOwn(url) ? this.headers : {})
    new Headers(init.headers).forEach((value, name) => headers.set(name, value))
    const cookie = this.cookies.getCookieStringSync(url)
    if (cookie) headers.set('cookie', cookie)

    const response = await fetch(url, { ...init, headers, redirect: 'manual' })
    for (const cookie of response.headers.getSetCookie()) {
      this.cookies.setCookieSync(cookie, url, { ignoreError: true })
    }
    const target = redirectOf(response)
    if (!target || !this.isOwn(target) || init.redirect === 'manual') {
      return Object.defineProperties(response, {
        redirected: { value: redirects > 0 },
        url: { value: url },
      })
    }

    await response.body?.cancel()
    if (redirects === MAX_REDIRECTS) throw new Error(`${url} redirects without end.`)
    const next = response.status >= 307 ? init : { ...init, method: 'GET', body: undefined }
    return this.fetch(target, next, redirects + 1)
  }
}

export function redirectOf({ status, headers, url }: Response): string | undefined {
  const location = status >= 300 && status < 400 && headers.get('location')
  return location ? new URL(location, url).href : undefined
}
