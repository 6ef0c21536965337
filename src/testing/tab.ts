import { setTimeout as delay } from 'node:timers/promises'
import { JSDOM, requestInterceptor, VirtualConsole, type DOMWindow } from 'jsdom'
import { PROBE, type Probe } from '../common/probe.js'
import { PLACEHOLDER_MARK } from '../common/spa.js'
import { inBrowserSources } from '../stacks/locate.js'
import type { Explainer } from '../stacks/explainer.js'
import { addDialogsAndScrolling, addErrorReports, addNavigation } from './missing-features.js'
import { redirectOf, type Network } from './network.js'
import { failedLoad, Problems } from './problems.js'
import { inAssets, Scripts } from './scripts.js'

export interface Download {
  readonly name: string
  readonly type: string
  readonly content: Buffer
}

/** What a tab has to know of the app's build. */
export interface Built {
  readonly root: string
  readonly assets: ReadonlyMap<string, Buffer>
  readonly explainer: Explainer
}

interface Settings extends Built {
  readonly confirm: (message: string) => boolean
  readonly timeout: number
}

/** A longer timer is no debounce, and is not waited for. */
const MAX_DEBOUNCE_MS = 2000

/** A browser tab in jsdom: the current document, and whatever it is still waiting for. */
export class Tab {
  readonly downloads: Download[] = []
  #dom = new JSDOM()
  readonly #pending = new Set<unknown>()
  readonly #problems: Problems
  #isActing = false

  constructor(
    readonly network: Network,
    private readonly settings: Settings,
  ) {
    const { root, assets, explainer } = settings
    this.#problems = new Problems((error) =>
      explainer.explain(error, (frame) => inBrowserSources(assets, root)(inAssets(frame, assets))),
    )
  }

  get window(): DOMWindow {
    return this.#dom.window
  }

  get probe(): Probe | undefined {
    return this.window[PROBE] as Probe | undefined
  }

  navigate(url: string, init?: RequestInit): void {
    this.#track(this.#load(url, init))
  }

  /** Does something as the user, and waits for all that comes of it. */
  async act(action: () => void): Promise<void> {
    this.#isActing = true
    try {
      action()
      await delay(0)
    } finally {
      this.#isActing = false
    }
    await this.settle()
  }

  async settle(): Promise<void> {
    const deadline = Date.now() + this.settings.timeout
    // More than one quiet turn, since one command's end may start the next in a timer.
    for (let quiet = 0; quiet < 3;) {
      await delay(1)
      const isBusy = this.#pending.size > 0 || (this.#problems.isEmpty && this.#isPageBusy)
      quiet = isBusy ? 0 : quiet + 1
      if (isBusy && Date.now() > deadline) {
        throw new Error(`The page is still busy after ${this.settings.timeout} ms.`)
      }
    }
    this.#problems.throwFirst(this.window.document)
  }

  close(): void {
    this.window.close()
  }

  get #isPageBusy(): boolean {
    const isNavigating = this.window.document.querySelector(`[${PLACEHOLDER_MARK}][aria-busy=true]`)
    return Boolean(isNavigating ?? this.probe?.isBusy())
  }

  #track(work: Promise<unknown>): void {
    this.#pending.add(work)
    void work.catch((error) => this.#problems.add(error)).finally(() => this.#pending.delete(work))
  }

  async #load(url: string, init?: RequestInit): Promise<void> {
    const response = this.network.isOwn(url) ? await this.network.fetch(url, init) : undefined
    const elsewhere = response ? redirectOf(response) : url
    // Another site is not asked; the test sees a blank page with its address.
    if (!response || elsewhere) return this.#show('', elsewhere!)

    const content = Buffer.from(await response.arrayBuffer())
    const type = response.headers.get('content-type') ?? ''
    if (!response.ok)
      throw failedLoad(response.url.slice(this.network.origin.length), response.status, content)
    const disposition = response.headers.get('content-disposition') ?? ''
    if (type.startsWith('text/html') && !disposition.startsWith('attachment')) {
      return this.#show(content.toString(), response.url)
    }
    this.downloads.push({ name: fileNameIn(disposition, response.url), type, content })
  }

  async #show(html: string, url: string): Promise<void> {
    const { network, settings } = this
    const report = (problem: unknown) => this.#dom === dom && this.#problems.add(problem)
    const virtualConsole = new VirtualConsole()
      .on('error', report)
      .on('log', console.log)
      .on('jsdomError', (error) => {
        if ((error as { type?: string }).type === 'unhandled-exception') report(error.cause)
      })
    const staysHere = requestInterceptor(({ url }) =>
      network.isOwn(url) ? undefined : new Response(''),
    )
    const dom = new JSDOM(html, {
      url,
      virtualConsole,
      cookieJar: network.cookies,
      runScripts: 'outside-only',
      pretendToBeVisual: true,
      resources: { interceptors: [staysHere] },
    })
    this.close()
    this.#dom = dom

    const { window } = dom
    const loaded = new Promise((resolve) => window.addEventListener('load', resolve))
    addDialogsAndScrolling(window)
    addErrorReports(window)
    this.#problems.listenTo(window)
    addNavigation(window, (url, init) => this.navigate(url, init))
    Object.assign(window, { confirm: settings.confirm, fetch: this.#fetchFor(window) })
    this.#trackTimers(window)
    this.#trackUploads(window)

    const scripts = new Scripts(dom, network, settings.assets)
    await loaded
    await scripts.runNew()
    // jsdom has raised these already, but no script was there to hear them.
    window.document.dispatchEvent(new window.Event('DOMContentLoaded', { bubbles: true }))
    window.dispatchEvent(new window.Event('load'))
    // Closing a window empties it, and takes its document away.
    new window.MutationObserver(() => window.document && this.#track(scripts.runNew())).observe(
      window.document.documentElement,
      { childList: true, subtree: true },
    )
  }

  #fetchFor(window: DOMWindow) {
    const request = async (input: string | URL, { signal, ...init }: RequestInit = {}) => {
      // Node takes no signal of another realm.
      const controller = new AbortController()
      signal?.addEventListener('abort', () => controller.abort(signal.reason))
      const url = new URL(String(input), window.location.href).href
      const response = await this.network.fetch(url, { ...init, signal: controller.signal })
      await response.clone().arrayBuffer()
      const json = async () => (window['JSON'] as JSON).parse(await response.text()) as unknown
      return Object.assign(response, { json })
    }
    return async (...args: Parameters<typeof request>) => {
      const response = request(...args)
      // A failed request is the page's to deal with.
      this.#track(response.catch(() => {}))
      const answer = await response
      // A page that has been left hears nothing more.
      return window === this.window && window.document ? answer : new Promise(() => {})
    }
  }

  #trackUploads(window: DOMWindow): void {
    const track = (request: Promise<unknown>) => this.#track(request)
    window['XMLHttpRequest'] = class extends window.XMLHttpRequest {
      override send(body?: Document | XMLHttpRequestBodyInit | null): void {
        super.send(body)
        track(new Promise((resolve) => this.addEventListener('loadend', resolve)))
      }
    }
  }

  /** A timer that the user's action sets off may be a debounce, with a command at its end. */
  #trackTimers(window: DOMWindow): void {
    const { setTimeout } = window as { setTimeout: (...args: unknown[]) => number }
    Object.assign(window, {
      setTimeout: (run: unknown, ms = 0, ...args: unknown[]) => {
        const timer = setTimeout(run, ms, ...args)
        // Second, or a process that is held up in between would stop waiting before the timer is due.
        if (this.#isActing && ms <= MAX_DEBOUNCE_MS) this.#track(delay(ms + 1))
        return timer
      },
    })
  }
}

function fileNameIn(disposition: string, url: string): string {
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1]
  const plain = /filename="?([^";]+)/i.exec(disposition)?.[1]
  if (plain && !encoded) return plain
  return decodeURIComponent(encoded ?? new URL(url).pathname.split('/').at(-1)!)
}
