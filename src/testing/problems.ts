import { JSDOM, type DOMWindow } from 'jsdom'
import { FAILURE_EVENT, type Explanation } from '../common/dev-protocol.js'
import { loggedError, type LoggedError } from '../server/logging/errors.js'
import { textOf } from './find.js'

const withDetail = (message: string, detail?: string | null): string =>
  detail ? `${message}\n\n${detail}` : message

/** What has gone wrong in a tab, until it is thrown at the test. */
export class Problems {
  readonly #found: unknown[] = []
  readonly #reported = new WeakSet<Element>()
  /** Of the last command that failed on the server. */
  #explanation?: Explanation

  constructor(private readonly explain: (error: LoggedError) => Explanation) {}

  get isEmpty(): boolean {
    return this.#found.length === 0
  }

  add(problem: unknown): void {
    this.#found.push(problem)
  }

  listenTo(window: DOMWindow): void {
    window.addEventListener(FAILURE_EVENT, (event) => {
      this.#explanation = (event as CustomEvent<Explanation>).detail
    })
  }

  throwFirst(document: Document): void {
    const [cause] = this.#found.splice(0)
    const explanation = this.#explanation
    this.#explanation = undefined
    const banner = document.querySelector('.dotwire-failure')
    const isBannerNew = banner && !this.#reported.has(banner)
    if (banner) this.#reported.add(banner)

    if (cause) {
      const error = loggedError(cause)
      const message = withDetail(`The page failed: ${error.message}`, this.explain(error).detail)
      throw new Error(message, { cause })
    }
    if (!isBannerNew) return
    const message = `The command failed: ${textOf(banner.firstElementChild!)}`
    throw new Error(withDetail(message, explanation?.detail))
  }
}

/** For a page that has answered with a status of 400 or more. */
export function failedLoad(path: string, status: number, content: Buffer): Error {
  const { body } = new JSDOM(content).window.document
  const detail = body.querySelector('main > pre')?.textContent
  for (const frames of body.querySelectorAll('main > pre, main > details')) frames.remove()
  return new Error(withDetail(`${path} answered ${status}. ${textOf(body).slice(0, 500)}`, detail))
}
