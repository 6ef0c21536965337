import type { BuildOptions } from '../../common/build-options.js'
import { isEditable } from '../package-paths.js'
import type { Program } from '../typescript/program.js'
import type { App } from './app.js'

/** The app's code at one moment, for telling later which views an edit can have reached. */
export class CodeVersion {
  readonly #program: Program
  readonly #options: BuildOptions
  readonly #texts: ReadonlyMap<string, string>
  /** Files that declare something outside themselves, which any view may see. */
  readonly #ambient: readonly string[]
  /** What decides the meaning of a name, in any view. */
  readonly #outline: string

  constructor({ program, files, texts, permissions }: App, options: BuildOptions) {
    this.#program = program
    this.#options = options
    this.#texts = new Map(program.ownFiles.map((file) => [file, program.textOf(file)]))
    this.#ambient = program.ownFiles.filter((file) => program.isAmbient(file))
    this.#outline = JSON.stringify([
      program.settings,
      program.notes,
      this.#ambient,
      permissions,
      texts.catalogue,
      texts.all.map(({ entries }) => entries?.size),
      files.map((file) => [file, program.exportsOf(file)]),
      [...new Map(files.flatMap((file) => program.packagesImportedBy(file))).keys()],
    ])
  }

  /** Gives a test of whether the types of some modules are what they were. Only for the newest version. */
  sameSince(before: CodeVersion): (modules: Iterable<string>) => boolean {
    const reachesNoEdit = (modules: Iterable<string>) => {
      const reached = new Set(modules)
      for (const file of reached) {
        // The checker reads some files only for the views that import them.
        if (!this.#texts.has(file) || this.#texts.get(file) !== before.#texts.get(file))
          return false
        for (const imported of this.#program.ownImportsOf(file)) reached.add(imported)
      }
      return true
    }
    const isSameApp =
      this.#options === before.#options &&
      this.#outline === before.#outline &&
      reachesNoEdit(this.#ambient)
    return (modules) => isSameApp && reachesNoEdit([...modules].filter(isEditable))
  }
}
