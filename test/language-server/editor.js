import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { afterAll, afterEach, beforeAll } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { createMessageConnection } from 'vscode-languageserver/node'
import { CHECKOUT } from '../support/app.js'

export const CURSOR = '‸'

/** An editor on a temporary folder, which talks to the real command line over stdio. */
export class Editor {
  root = mkdtempSync(join(tmpdir(), 'dotwire lsp é-'))
  errorOutput = ''
  /** The latest diagnostics, by path. */
  published = new Map()
  #open = new Map()
  #version = 0
  #connection
  #onPublished = () => {}

  constructor(files) {
    this.write(files)
  }

  async start() {
    this.server = spawn(process.execPath, [join(CHECKOUT, 'dist/cli/main.js'), 'lsp', '--stdio'])
    this.ended = once(this.server, 'close').then(([code]) => code)
    this.server.stderr.on('data', (chunk) => (this.errorOutput += chunk))
    this.#connection = createMessageConnection(this.server.stdout, this.server.stdin)
    this.#connection.onError(([error]) => (this.errorOutput += error.message))
    this.#connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.published.set(this.pathOf(params.uri), params)
      this.#onPublished()
    })
    this.#connection.listen()
    const rootUri = pathToFileURL(this.root).href
    await this.request('initialize', { processId: process.pid, rootUri, capabilities: {} })
    await this.notify('initialized', {})
    return this
  }

  async remove() {
    this.server.stdin.end()
    await this.ended
    rmSync(this.root, { recursive: true, force: true })
  }

  request = (...message) => this.#connection.sendRequest(...message)
  notify = (...message) => this.#connection.sendNotification(...message)
  uriOf = (path) => (/^\w+:/.test(path) ? path : pathToFileURL(join(this.root, path)).href)
  pathOf = (uri) => (uri.startsWith('file:') ? relative(this.root, fileURLToPath(uri)) : uri)
  /** Editors drop the byte order mark of a file that they read. */
  textOf = (path) =>
    this.#open.get(path)?.text ?? readFileSync(join(this.root, path), 'utf8').replace(/^\uFEFF/, '')

  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.root, path)), { recursive: true })
      writeFileSync(join(this.root, path), content)
    }
  }

  /** Opens a file, or replaces the text of an open one. Nothing is saved. */
  type(path, text = this.textOf(path)) {
    const textDocument = { uri: this.uriOf(path), version: ++this.#version }
    const languageId = path.endsWith('.ts') ? 'typescript' : 'dothtml'
    const wasOpen = this.#open.has(path)
    this.#open.set(path, { text, version: this.#version })
    return wasOpen
      ? this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
      : this.notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId, text } })
  }

  async closeAll() {
    for (const path of this.#open.keys())
      await this.notify('textDocument/didClose', { textDocument: { uri: this.uriOf(path) } })
    this.#open.clear()
  }

  /** Types, and gives the diagnostics of that very text. */
  async check(path, text) {
    await this.type(path, text)
    while (this.published.get(path)?.version !== this.#open.get(path).version)
      await new Promise((resolve) => (this.#onPublished = resolve))
    return this.problemsIn(path)
  }

  /** Each as its code and the text that it marks. */
  problemsIn(path) {
    const { diagnostics = [] } = this.published.get(path) ?? {}
    return diagnostics.map(({ code, range }) => `${code} ${this.#document(path).getText(range)}`)
  }

  /** Types a text, and asks at its cursor. */
  async ask(method, path, marked, params = {}) {
    await this.type(path, marked.replace(CURSOR, ''))
    const position = this.#document(path).positionAt(marked.indexOf(CURSOR))
    const textDocument = { uri: this.uriOf(path) }
    return this.request(`textDocument/${method}`, { textDocument, position, ...params })
  }

  /** Asks at the cursor of an excerpt of a file. */
  askAt(method, path, excerpt, params) {
    const [text, plain] = [this.textOf(path), excerpt.replace(CURSOR, '')]
    if (!text.includes(plain)) throw new Error(`${path} has no ${plain}`)
    const marked = text.replace(plain, () => excerpt)
    return this.ask(method, path, marked, params)
  }

  /** A location as its path, its line and the text that it marks. */
  describe({ uri, range }) {
    const path = this.pathOf(uri)
    return `${path}:${range.start.line + 1} ${this.#document(path).getText(range)}`.trim()
  }

  /** The texts that a workspace edit gives, by path. */
  edited({ changes }) {
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => {
        const path = this.pathOf(uri)
        return [path, TextDocument.applyEdits(this.#document(path), edits)]
      }),
    )
  }

  #document = (path) => TextDocument.create('', '', 0, this.textOf(path))
}

/** One server for all the tests of a file. Each test starts with nothing open. */
export function useEditor(files) {
  const editor = new Editor(files)
  beforeAll(() => editor.start())
  afterEach(() => editor.closeAll())
  afterAll(() => editor.remove())
  return editor
}
