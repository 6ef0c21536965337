import { realpathSync } from 'node:fs'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { remembered } from '../common/remembered.js'
import { isMarkup } from '../compiler/read-markup.js'
import { AppFiles, fileOf } from './app-files.js'
import { syntaxOnly, type Publisher } from './diagnostics.js'
import { appFolderOf } from './find-app.js'
import { OpenApp } from './open-app.js'

const NO_APP = 'It is in no Dotwire app: save it in the views folder of one.'

const isModule = (uri: string): boolean => /\.[cm]?tsx?$/.test(uri)

const isView = ({ uri, languageId }: TextDocument): boolean =>
  isMarkup(uri) || languageId === 'dothtml'

/** The editor's documents, each with its app. An app is opened with the first of its files. */
export class Workspace {
  readonly #byRoot = new Map<string, OpenApp>()
  readonly #byUri = new Map<string, OpenApp>()

  constructor(
    private readonly documents: () => readonly TextDocument[],
    private readonly publisher: Publisher,
  ) {}

  /** Its own app first, and then those that import it. */
  appsOf(uri: string): OpenApp[] {
    const others = [...this.#byRoot.values()].filter((app) => app.concerns(uri))
    return [...new Set([this.#byUri.get(uri) ?? [], others].flat())]
  }

  changed(document: TextDocument): void {
    const { uri, version } = document
    if (!this.#byUri.has(uri)) this.#findApp(uri)
    const apps = this.appsOf(uri)
    for (const app of apps) app.checkSoon()
    if (apps.length > 0) this.publisher.publish(uri, new Map())
    else if (isView(document)) {
      const found = new Map([[uri, syntaxOnly(document, NO_APP)]])
      this.publisher.publish(uri, found, new Map([[uri, version]]))
    }
  }

  closed({ uri }: TextDocument): void {
    for (const app of this.appsOf(uri)) app.checkSoon()
    this.#byUri.delete(uri)
    this.publisher.publish(uri, new Map())
  }

  async settled(): Promise<void> {
    await Promise.all([...this.#byRoot.values()].map((app) => app.settled()))
  }

  close(): void {
    for (const app of this.#byRoot.values()) app.close()
    this.#byRoot.clear()
    this.#byUri.clear()
  }

  #findApp(uri: string): void {
    const file = fileOf(uri)
    const folder = file && (isMarkup(file) || isModule(file)) && appFolderOf(file)
    if (!folder) return
    const app: OpenApp = remembered(this.#byRoot, realpathSync(folder), () => {
      const files = new AppFiles(folder, this.documents)
      return new OpenApp(files, this.publisher, (other) => this.#byUri.get(other) === app)
    })
    this.#byUri.set(uri, app)
  }
}
