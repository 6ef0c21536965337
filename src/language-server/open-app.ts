import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type TextDocumentPositionParams,
} from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import type { Compilation } from '../compiler/compile.js'
import { isMarkup } from '../compiler/read-markup.js'
import type { Unsaved } from '../compiler/unsaved.js'
import type { AppFiles } from './app-files.js'
import { byUri, syntaxOnly, type DiagnosticsByUri, type Publisher } from './diagnostics.js'
import { LiveCompiler } from './live-compiler.js'
import { Question } from './question.js'

/** A compilation cannot be interrupted, so it waits for a pause in the typing. */
const PAUSE_MS = 120

/** An app that the editor has opened a file of. It publishes diagnostics whenever they change. */
export class OpenApp {
  #compiler?: LiveCompiler
  #queue: Promise<unknown> = Promise.resolve()
  #timer?: NodeJS.Timeout

  /** @param owns Whether a document is in this app, and not in one within it. */
  constructor(
    readonly files: AppFiles,
    private readonly publisher: Publisher,
    private readonly owns: (uri: string) => boolean,
  ) {}

  concerns(uri: string): boolean {
    const path = this.files.pathOf(uri)
    return this.owns(uri) || (path !== undefined && (this.#compiler?.reads(path) ?? false))
  }

  checkSoon(): void {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => {
      this.#timer = undefined
      this.#inTurn(() => this.#check()).catch(console.error)
    }, PAUSE_MS)
  }

  ask<Answer>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (question: Question) => Answer,
    token?: CancellationToken,
  ): Promise<Answer> {
    return this.#inTurn(async () => {
      // Requests pile up behind a compilation, and the editor takes back those that typing has outdated.
      if (token?.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.')
      const examiner = await this.#started().examiner(this.#unsaved)
      const path = this.files.pathOf(textDocument.uri)!
      return answer(new Question(examiner, this.files, path, position))
    })
  }

  /** Waits for the work that has begun, which needs the checker to its end. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.#queue;) await (awaited = this.#queue)
  }

  close(): void {
    clearTimeout(this.#timer)
    this.#compiler?.close()
    this.#compiler = undefined
  }

  get #documents(): [path: string, document: TextDocument][] {
    return [...this.files.open].filter(([, { uri }]) => this.concerns(uri))
  }

  get #unsaved(): Unsaved {
    return this.files.unsaved(this.#documents)
  }

  #started(): LiveCompiler {
    return (this.#compiler ??= new LiveCompiler(this.files.root, () => this.checkSoon()))
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work)
    this.#queue = result.catch(() => {})
    return result
  }

  async #check(): Promise<void> {
    const versions = new Map(this.#documents.map(([, { uri, version }]) => [uri, version]))
    const publish = (found: DiagnosticsByUri) =>
      this.publisher.publish(this.files.root, found, versions)
    try {
      const [compiler, unsaved] = [this.#started(), this.#unsaved]
      const compilation = await compiler.compile(unsaved)
      // Only now is it known which modules the app imports from elsewhere.
      if (this.#unsaved.size !== unsaved.size) this.checkSoon()
      publish(this.#diagnosticsOf(compilation, compiler))
      if (!this.#timer && (await compiler.bundle()))
        publish(this.#diagnosticsOf(compilation, compiler))
    } catch (error) {
      const reason = `The app cannot be compiled: ${(error as Error).message}`
      publish(new Map(this.#uncheckedViews(() => reason)))
      // Its checker may be gone, so the next edit starts afresh.
      this.close()
      throw error
    }
  }

  #diagnosticsOf(compilation: Compilation, compiler: LiveCompiler): DiagnosticsByUri {
    const found = byUri(compiler.diagnosticsOf(compilation), this.files)
    return new Map([...found, ...this.#uncheckedViews((path) => whyUnchecked(path, compilation))])
  }

  #uncheckedViews(reasonFor: (path: string) => string | undefined) {
    return this.#documents.flatMap(([path, document]) => {
      const reason = isMarkup(path) && reasonFor(path)
      return reason ? [[document.uri, syntaxOnly(document, reason)] as const] : []
    })
  }
}

function whyUnchecked(path: string, { config, viewPaths, diagnostics }: Compilation) {
  if (!config) {
    const { file, line, message } = diagnostics.find(({ severity }) => severity === 'error')!
    return `The app cannot be loaded until this is fixed and saved: ${file.path}:${line}: ${message}`
  }
  if (viewPaths.includes(path) || [...config.files.values()].includes(path)) return undefined
  return 'It is neither in the views folder of its app nor one of the controls in its config.'
}
