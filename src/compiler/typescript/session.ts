import { createFileSystemLayer } from 'typescript/fs'
import { API, type CompilerOptions, type Snapshot, type SyntheticProjectId } from 'typescript/sync'
import { isEditable, rowsFileIn } from '../package-paths.js'
import { MemberNotes } from './member-notes.js'
import { Program } from './program.js'
import { readConfig } from './read-config.js'
import { usageAt, type Usage } from './usage.js'

/** The checker's process. This folder is the only code that talks to TypeScript. */
export class TypeScriptSession {
  readonly #root: string
  readonly #api: API
  /** Types stay usable for as long as the snapshot that they came from. */
  #snapshots: Snapshot[] = []
  #programId?: SyntheticProjectId
  #settings?: { rootFiles: string[]; compilerOptions: CompilerOptions }
  #allFileNames: readonly string[] = []
  #notes = new MemberNotes()

  constructor(root: string) {
    this.#root = root
    this.#api = new API({ cwd: root })
  }

  /**
   * Reads the app afresh from disk. Programs handed out before this are no longer usable.
   *
   * @param read Gives the text of one of the app's own files.
   * @param rows The text of the row classes, which are part of the app only if it imports them.
   * @param others Files that views need, and that are not the app's.
   * @param edited Files to `read` too, since the app may import them from anywhere.
   */
  open(
    generated: ReadonlyMap<string, string>,
    read: (fileName: string) => string,
    rows: string,
    others: readonly string[] = [],
    edited: readonly string[] = [],
  ) {
    const { fileNames, allFileNames, options, ...config } = readConfig(this.#api, this.#root)
    const texts = [...new Set([...fileNames, ...edited])].map((name) => [name, read(name)] as const)
    const rootFiles = [...fileNames, ...generated.keys(), ...others]
    this.#settings = { rootFiles, compilerOptions: options }
    this.#allFileNames = allFileNames
    const outdated = this.#snapshots
    const snapshot = this.#api.createSnapshot({
      fileSystem: createFileSystemLayer([...texts, ...generated, [rowsFileIn(this.#root), rows]]),
      createPrograms: [this.#settings],
    })
    for (const old of outdated) old.dispose()
    this.#snapshots = [snapshot]
    const [native] = snapshot.operation.createdPrograms
    this.#programId = native.id
    this.#notes = new MemberNotes()

    // What the app imports is its code too, wherever that lies.
    const imported = native
      .getSourceFileNames()
      .filter((name) => /\.m?ts$/.test(name) && isEditable(name))
      .filter((name) => !generated.has(name))
    const appFiles = [...new Set([...fileNames, ...imported])].filter(
      (name) => !/\.d\.[cm]?ts$|\.json$/.test(name),
    )
    return { program: new Program(native, this.#notes), appFiles, ...config }
  }

  /** Replaces the text of generated files, or adds them. */
  update(generated: ReadonlyMap<string, string>): Program {
    const settings = this.#settings!
    const added = [...generated.keys()].filter((name) => !settings.rootFiles.includes(name))
    settings.rootFiles.push(...added)
    const snapshot = this.#snapshots.at(-1)!.update({
      fileSystem: createFileSystemLayer([...generated]),
      reconfigurePrograms: added.length > 0 ? [{ id: this.#programId!, ...settings }] : undefined,
      ensurePrograms: true,
    })
    this.#snapshots.push(snapshot)
    return new Program(snapshot.getProgram(this.#programId!)!, this.#notes)
  }

  /** The uses of what a module names at an offset, in all of the app's code and in its tests. */
  usageAt(fileName: string, offsetIn: (text: string) => number): Usage | undefined {
    const rootFiles = [...new Set([...this.#allFileNames, fileName])]
    const snapshot = this.#snapshots[0]!.update({
      createPrograms: [{ ...this.#settings!, rootFiles }],
    })
    try {
      const [program] = snapshot.operation.createdPrograms
      const file = program.getSourceFile(fileName)
      return file && usageAt(program.getProject(), file, offsetIn(file.text))
    } finally {
      snapshot.dispose()
    }
  }

  /** Frees what the checker knows for the programs that `update` has given, bar the last. */
  release(): void {
    for (const snapshot of this.#snapshots.splice(1, this.#snapshots.length - 2)) snapshot.dispose()
  }

  close(): void {
    try {
      this.#api.close()
    } catch {
      // Ctrl+C reaches the checker's process too, which then cannot be told to end.
    }
  }
}
