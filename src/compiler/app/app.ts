import { relative, resolve } from 'node:path'
import { CONFIG_FILE } from '../../common/manifest.js'
import { reporter, type Diagnostic, type Problem } from '../diagnostics/diagnostic.js'
import { Describer } from '../display/describer.js'
import { forwardSlashes, rowsFileIn } from '../package-paths.js'
import { NO_SPAN } from '../source-file.js'
import { isSupplied, type Supplement } from '../supplement.js'
import type { ResourceFiles } from '../texts/resource-files.js'
import type { Place } from '../typescript/place.js'
import type { Program } from '../typescript/program.js'
import { AppSymbols } from './app-symbols.js'

/** The app's TypeScript, as views see it. */
export class App {
  readonly symbols: AppSymbols
  readonly describer: Describer
  #suppliedSymbols?: AppSymbols

  constructor(
    readonly root: string,
    readonly program: Program,
    readonly files: readonly string[],
    /** The import aliases of its tsconfig.json, with absolute targets. */
    readonly paths: Record<string, string[]>,
    readonly texts: ResourceFiles,
    readonly permissions: readonly string[],
    readonly supplement?: Supplement,
  ) {
    this.symbols = new AppSymbols(root, program, files, texts, supplement && [supplement.entry])
    this.describer = new Describer(texts)
  }

  /** What the markup at this path can name. */
  symbolsIn(path: string): AppSymbols {
    const { root, program, supplement, texts } = this
    if (!isSupplied(supplement, path)) return this.symbols
    return (this.#suppliedSymbols ??= new AppSymbols(root, program, supplement!.modules, texts))
  }

  get configFile(): string {
    return `${this.root}/${CONFIG_FILE}`
  }

  get rowsFile(): string {
    return rowsFileIn(this.root)
  }

  /** Whether its code imports classes that are derived from its model. */
  get usesRows(): boolean {
    return this.files.includes(this.rowsFile)
  }

  get configOptions(): ReturnType<Program['defaultExportMembers']> {
    return this.files.includes(this.configFile)
      ? this.program.defaultExportMembers(this.configFile)
      : []
  }

  /** At an option of the config, or at its start. */
  diagnosticInConfig(option: string, problem: Problem): Diagnostic {
    const { span = NO_SPAN } = this.configOptions.find(({ name }) => name === option) ?? {}
    const fileName = this.configFile
    return this.diagnosticAt({ fileName, text: this.program.textOf(fileName), span }, problem)
  }

  diagnosticAt({ fileName, text, span }: Place, problem: Problem): Diagnostic {
    const found: Diagnostic[] = []
    reporter({ path: this.pathOf(fileName), text }, found)(span, problem)
    return found[0]!
  }

  fileNameOf(path: string): string {
    return forwardSlashes(resolve(this.root, path))
  }

  pathOf(fileName: string): string {
    return forwardSlashes(relative(this.root, fileName))
  }
}
