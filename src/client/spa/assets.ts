/** The styles and scripts of the next page. They are fetched while the last one is still on show. */
import { PLACEHOLDER, remember, served } from './served.js'

const STYLE_SHEET = 'link[rel~=stylesheet]'
const RUNNABLE =
  'script:is(:not([type]), [type=""], [type=module], [type$=javascript]):not([nomodule])'

/** By URL or, for an inline script, by text. */
const hasRun = new Set<string>()

const scriptsOf = (source: Document) => [...source.querySelectorAll<HTMLScriptElement>(RUNNABLE)]

const urlOf = (element: Element, base: string): string | undefined => {
  const written = element.getAttribute('src') ?? element.getAttribute('href')
  return written === null ? undefined : new URL(written, base).href
}

export function noteFirstScripts(): void {
  for (const script of scriptsOf(document)) hasRun.add(script.src || script.text)
}

/** Gives the function that applies the styles. Until that is called, `signal` takes them back. */
export async function loadAssets(
  next: Document,
  url: string,
  signal: AbortSignal,
): Promise<() => void> {
  const sheets = stageStyleSheets(next, url)
  signal.addEventListener('abort', () => sheets.forEach((_, link) => link.remove()))
  const others = [
    ...scriptsOf(next),
    ...next.querySelectorAll(`link[rel=modulepreload], body ${STYLE_SHEET}`),
  ]
  await Promise.all([...[...sheets.keys()].map(loaded), ...others.map((one) => preload(one, url))])

  return () => {
    for (const [link, media] of sheets) link.media = media
    sheets.clear()
  }
}

/** Adds each new one in its place among the others, switched off. Gives their own `media`. */
function stageStyleSheets(next: Document, url: string): Map<HTMLLinkElement, string> {
  const staged = new Map<HTMLLinkElement, string>()
  const sheetsOf = ({ head }: Document) => [
    ...head.querySelectorAll(`:scope > :is(${STYLE_SHEET}, style)`),
  ]
  const present = new Map(sheetsOf(document).map((sheet) => [served.get(sheet)?.kind, sheet]))
  let following: Element | null = null
  for (const sheet of sheetsOf(next).reverse()) {
    const link = document.importNode(sheet)
    remember(sheet)
    const known = present.get(served.get(sheet)!.kind)
    if (known) following = known
    else if (link instanceof HTMLLinkElement && link.href && !link.disabled) {
      served.set(link, served.get(sheet)!)
      staged.set(link, link.media)
      Object.assign(link, { media: 'not all', href: urlOf(sheet, url) })
      following = document.head.insertBefore(link, following)
    }
  }
  return staged
}

async function preload(element: Element, base: string): Promise<void> {
  const href = urlOf(element, base)
  if (!href || hasRun.has(href)) return
  const link = Object.assign(document.createElement('link'), {
    rel: element.matches('[type=module], [rel=modulepreload]') ? 'modulepreload' : 'preload',
    as: element.matches(STYLE_SHEET) ? 'style' : 'script',
    integrity: element.getAttribute('integrity') ?? '',
    crossOrigin: element.getAttribute('crossorigin'),
    href,
  })
  // A browser that does not know the relation would never answer.
  if (!link.relList.supports(link.rel)) return
  await loaded(document.head.appendChild(link)).finally(() => link.remove())
}

const loaded = (element: HTMLElement) =>
  new Promise((resolve, reject) => {
    element.addEventListener('load', resolve)
    element.addEventListener('error', () =>
      reject(new Error(`${urlOf(element, location.href)} did not load.`)),
    )
  })

/** In the order of a full load, where the page starts with the last deferred script of the head. */
export function scriptsToRun(next: Document): Record<'before' | 'after', HTMLScriptElement[]> {
  const scripts = scriptsOf(next)
  const deferred = scripts.filter((script) => script.matches('[type=module], [defer][src]'))
  return {
    before: [
      ...scripts.filter((script) => !deferred.includes(script)),
      ...deferred.filter((script) => next.head.contains(script)),
    ],
    after: deferred.filter((script) => !next.head.contains(script)),
  }
}

/** A file runs once in a document. So does an inline script, unless it is in a placeholder. */
export async function runScripts(
  scripts: readonly HTMLScriptElement[],
  url: string,
): Promise<void> {
  for (const parsed of scripts) {
    const src = urlOf(parsed, url)
    if (hasRun.has(src ?? parsed.text) && (src || !parsed.closest(PLACEHOLDER))) continue
    hasRun.add(src ?? parsed.text)

    // A script that was parsed with another document never runs.
    const script = document.createElement('script')
    for (const { name, value } of parsed.attributes) script.setAttribute(name, value)
    script.text = parsed.text
    if (parsed.ownerDocument === document) parsed.after(script)
    else document.head.append(script)
    if (src) await loaded(script)
    script.remove()
  }
}
