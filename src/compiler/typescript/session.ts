import { createFileSystemLayer } from 'typescript/fs'
import { API, type Program as NativeProgram, type Snapshot } from 'typescript/sync'
import { isEditable, rowsFileIn } from '../package-paths.js'
import { MemberNotes } from './member-notes.js'
import { Program } from './program.js'
import { readConfig } from './read-config.js'

/** The checker's process. This folder is the only code that talks to TypeScript. */
export class TypeScriptSession {
  readonly #root: string
  readonly #api: API
  /** Types stay usable for as long as the snapshot that they came from. */
  #snapshots: Snapshot[] = []
  #programId?: NativeProgram['id']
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
    const { fileNames, options, ...config } = readConfig(this.#api, this.#root)
    const texts = [...new Set([...fileNames, ...edited])].map((name) => [name, read(name)] as const)
    const outdated = this.#snapshots
    const snapshot = this.#api.createSnapshot({
      fileSystem: createFileSystemLayer([...texts, ...generated, [rowsFileIn(this.#root), rows]]),
      createPrograms: [
        { rootFiles: [...fileNames, ...generated.keys(), ...others], compilerOptions: options },
      ],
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

  /** Replaces the text of files that were given to `open`. */
  update(generated: ReadonlyMap<string, string>): Program {
    const snapshot = this.#snapshots.at(-1)!.update({
      fileSystem: createFileSystemLayer([...generated]),
      ensurePrograms: true,
    })
    this.#snapshots.push(snapshot)
    return new Program(snapshot.getProgram(this.#programId!)!, this.#notes)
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
