import { setTimeout as delay } from 'node:timers/promises'
import type { User } from '../server/request-context.js'
import {
  CLICKABLE,
  FIELD,
  find,
  isShown,
  textOf,
  type FieldElement,
  type FindOptions,
} from './find.js'
import { Network } from './network.js'
import { lookFor, optionsOf } from './pick.js'
import { Tab, type Download } from './tab.js'
import type { TestApp } from './test-app.js'

export interface OpenOptions {
  /** Who is signed in: this becomes `request.user`. */
  readonly user?: User & Record<string, unknown>
  /** Sent with the page's requests, as in `{ 'accept-language': 'cs' }`. */
  readonly headers?: Readonly<Record<string, string>>
  /** Answers the page's questions. The default agrees. */
  readonly confirm?: (message: string) => boolean
  /** How many milliseconds the page may stay busy. The default is 10,000. */
  readonly timeout?: number
}

interface FileToUpload {
  readonly name: string
  readonly content: string | Uint8Array
  readonly type?: string
}

/**
 * Opens a page in a browser of its own, with no cookies yet.
 *
 * @example
 * const page = await openPage(app, '/orders/new')
 * await page.click('Save')
 * page.errors // { customer: 'Choose a customer.' }
 */
export async function openPage<State = Record<string, unknown>>(
  app: TestApp,
  path: string,
  options: OpenOptions = {},
) {
  const page = new TestPage<State>(app, options)
  if (options.user) page.signIn(options.user)
  await page.open(path)
  return page
}

/**
 * A page as its user has it. A field is named by its label, a button or a link by its text, and
 * either by a CSS selector. Each action waits for what it sets off, and fails if that does.
 */
export class TestPage<State = Record<string, unknown>> {
  readonly #app: TestApp
  readonly #tab: Tab
  readonly #timeout: number

  /** @internal */
  constructor(app: TestApp, { headers = {}, confirm = () => true, timeout = 10_000 }: OpenOptions) {
    this.#app = app
    this.#timeout = timeout
    this.#tab = new Tab(new Network(app.url, headers), { ...app.built, confirm, timeout })
    app.pages.add(this)
  }

  get document(): Document {
    return this.#tab.window.document
  }

  /** From the first slash on, such as `/orders?page=2`. Whole, if the page has left the app. */
  get url(): string {
    const { href } = this.#tab.window.location
    return this.#tab.network.isOwn(href) ? href.slice(this.#app.url.length) : href
  }

  /** A copy of the viewmodel as the browser has it, as JSON: a date or a `Decimal` is a string. */
  get state(): State {
    const { probe } = this.#tab
    if (!probe) throw new Error(`${this.url} is not a Dotwire page, so it has no state.`)
    return JSON.parse(probe.state()) as State
  }

  /** Validation messages by path, as in `lines[0].quantity`. Several for one field are lines. */
  get errors(): Record<string, string> {
    const errors = new Map<string, string>()
    for (const [path, message] of JSON.parse(this.#tab.probe?.errors() ?? '[]') as string[][]) {
      errors.set(path!, errors.has(path!) ? `${errors.get(path!)}\n${message}` : message!)
    }
    return Object.fromEntries(errors)
  }

  /** The files that the page has been given, oldest first. */
  get downloads(): readonly Download[] {
    return this.#tab.downloads
  }

  /** What the first match shows, or the whole page. */
  text(selector = 'body'): string {
    const [text] = this.texts(selector)
    if (text === undefined) throw new Error(`The page shows no element "${selector}".`)
    return text
  }

  /** What each match shows. Hidden ones are left out. */
  texts(selector: string): string[] {
    return [...this.document.querySelectorAll(selector)].filter(isShown).map((one) => textOf(one))
  }

  /** A field's text, the text of a list's choice, or whether a box is checked. */
  value(field: string, options: FindOptions = {}): string | boolean {
    const input = find(this.document, FIELD, field, options) as FieldElement
    if ('options' in input) return [...input.selectedOptions].map(({ text }) => text).join(', ')
    return isBox(input) ? input.checked : input.value
  }

  /** Goes to another address with the same cookies. */
  open(path: string): Promise<void> {
    return this.#tab.act(() => this.#tab.navigate(new URL(path, this.#app.url).href))
  }

  /** Takes effect with the next request. Without a user, it signs out. */
  signIn(user: OpenOptions['user']): void {
    this.#tab.network.cookies.setCookieSync(this.#app.users.cookieFor(user), this.#app.url)
  }

  click(button: string, options: FindOptions = {}): Promise<void> {
    return this.#use(CLICKABLE, button, options, (element) => {
      const init = { bubbles: true, cancelable: true, detail: 1 }
      element.dispatchEvent(new this.#tab.window.MouseEvent('click', init))
    })
  }

  /** Replaces a field's text, and leaves the field. */
  type(field: string, text: string, options: FindOptions = {}): Promise<void> {
    return this.#use(FIELD, field, options, (input) => {
      if (!input.matches('textarea, input') || isBox(input)) {
        throw new Error(`"${field}" takes no text. Use select or check.`)
      }
      if (input.hasAttribute('readonly')) throw new Error(`The field "${field}" is read-only.`)
      Object.assign(input, { value: text })
      this.#changed(input)
    })
  }

  /** Chooses an option, or several, by text. */
  async select(field: string, choice: string | string[], options: FindOptions = {}): Promise<void> {
    if (find(this.document, FIELD, field, options).matches('[role=combobox]')) {
      for (const text of [choice].flat()) await this.#pick(field, text, options)
      return
    }
    return this.#use(FIELD, field, options, (element) => {
      if (!element.matches('select'))
        throw new Error(`"${field}" is not a list. Use type or check.`)
      const list = element as HTMLSelectElement
      const all = [...list.options].filter(({ disabled }) => !disabled)
      const chosen = [choice].flat().map((text) => {
        const option = all.find((option) => option.text === text)
        if (option) return option
        const known = all.map(({ text }) => `"${text}"`).join(', ')
        throw new Error(`"${field}" has no option "${text}". It has: ${known || 'none'}.`)
      })
      list.selectedIndex = -1
      for (const option of chosen) option.selected = true
      this.#changed(list)
    })
  }

  /** Checks a check box or a radio button. */
  check(field: string, options: FindOptions = {}): Promise<void> {
    return this.#setChecked(field, true, options)
  }

  uncheck(field: string, options: FindOptions = {}): Promise<void> {
    return this.#setChecked(field, false, options)
  }

  /** Chooses files for a `FileUpload`, named by its button, or for a file input by its selector. */
  upload(
    button: string,
    files: FileToUpload | FileToUpload[],
    options: FindOptions = {},
  ): Promise<void> {
    return this.#use(CLICKABLE, button, options, (element) => {
      const control = element.closest('.dotvvm-upload')?.querySelector('input') ?? element
      if (!control.matches('input[type=file]')) throw new Error(`"${button}" takes no files.`)
      const { File } = this.#tab.window
      const value = [files]
        .flat()
        .map(({ name, content, type }) => new File([content as BlobPart], name, { type }))
      // jsdom has no way to make a FileList.
      Object.defineProperty(control, 'files', { value, configurable: true })
      this.#changed(control)
    })
  }

  /** For what no action sets off, such as a timer's command. */
  async waitFor(condition: () => unknown): Promise<void> {
    const deadline = Date.now() + this.#timeout
    for (await this.#tab.settle(); !(await condition()); await this.#tab.settle()) {
      if (Date.now() > deadline) {
        throw new Error(`After ${this.#timeout} ms, this is still false: ${String(condition)}`)
      }
      await delay(10)
    }
  }

  /** Stops the page's timers. Closing the app closes all its pages. */
  close(): void {
    this.#tab.close()
    this.#app.pages.delete(this)
  }

  async #pick(field: string, text: string, options: FindOptions): Promise<void> {
    const picker = find(this.document, FIELD, field, options)
    const offered = () => optionsOf(picker).find((option) => option.text === text)
    await this.#use(FIELD, field, options, () => lookFor(picker, text))
    // A search starts only after a pause in the typing.
    const deadline = Date.now() + this.#timeout
    while (!offered()) {
      if (Date.now() > deadline) throw new Error(`"${field}" has no option "${text}".`)
      await this.#tab.act(() => {})
    }
    await this.#tab.act(() => offered()!.element.click())
  }

  #setChecked(field: string, isChecked: boolean, options: FindOptions): Promise<void> {
    return this.#use(FIELD, field, options, (box) => {
      if (!isBox(box)) throw new Error(`"${field}" is no check box or radio button.`)
      if (box.checked !== isChecked) box.click()
    })
  }

  #use(
    kind: typeof FIELD,
    target: string,
    options: FindOptions,
    use: (element: HTMLElement) => void,
  ) {
    return this.#tab.act(() => {
      const element = find(this.document, kind, target, options)
      if (element.matches(':disabled, [aria-disabled=true]')) {
        throw new Error(`The ${kind.noun} "${target}" is disabled.`)
      }
      element.focus()
      use(element)
    })
  }

  #changed(field: HTMLElement): void {
    for (const name of ['input', 'change']) {
      field.dispatchEvent(new this.#tab.window.Event(name, { bubbles: true }))
    }
    field.blur()
  }
}

const isBox = (element: Element): element is HTMLInputElement =>
  element.matches('input[type=checkbox], input[type=radio]')
