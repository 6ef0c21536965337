import { existsSync } from 'node:fs'
import { createFileSystemLayer } from 'typescript/fs'
import { API, type Program as NativeProgram, type Snapshot } from 'typescript/sync'
import { DEFAULT_OPTIONS, packagePaths, requiredOptions } from './compiler-options.js'
import { Program } from './program.js'

const NOT_THE_APP = [
  'node_modules',
  'dist',
  'public',
  'test',
  'tests',
  '**/*.test.ts',
  '**/*.spec.ts',
  'vite*.config.ts',
  'playwright.config.ts',
]

/** The checker's process. This folder is the only code that talks to TypeScript. */
export class TypeScriptSession {
  readonly #root: string
  readonly #api: API
  /** Types stay usable for as long as the snapshot that they came from. */
  #snapshots: Snapshot[] = []
  #programId?: NativeProgram['id']

  constructor(root: string) {
    this.#root = root
    this.#api = new API({ cwd: root })
  }

  /** Reads the app afresh from disk. Programs handed out before this are no longer usable. */
  open(generated: ReadonlyMap<string, string>) {
    const { fileNames, options, errors, aliases } = this.#readConfig()
    const outdated = this.#snapshots
    const snapshot = this.#api.createSnapshot({
      fileSystem: createFileSystemLayer([...generated]),
      createPrograms: [
        { rootFiles: [...fileNames, ...generated.keys()], compilerOptions: options },
      ],
    })
    for (const old of outdated) old.dispose()
    this.#snapshots = [snapshot]
    const [native] = snapshot.operation.createdPrograms
    this.#programId = native.id
    return {
      program: new Program(native),
      aliases,
      appFiles: fileNames.filter((name) => !name.endsWith('.d.ts')) as string[],
      configErrors: errors.filter(({ code }) => code !== NO_INPUTS).map(({ text }) => text),
    }
  }

  /** Replaces the text of files that were given to `open`. */
  update(generated: ReadonlyMap<string, string>): Program {
    const snapshot = this.#snapshots.at(-1)!.update({
      fileSystem: createFileSystemLayer([...generated]),
      ensurePrograms: true,
    })
    this.#snapshots.push(snapshot)
    return new Program(snapshot.getProgram(this.#programId!)!)
  }

  close(): void {
    this.#api.close()
  }

  #readConfig() {
    const root = this.#root
    const parse = (config: object) =>
      this.#api.parseJsonConfigFileContent(config, { configDirectory: root })

    const hasConfig = existsSync(`${root}/tsconfig.json`)
    const base = hasConfig ? { extends: './tsconfig.json' } : { compilerOptions: DEFAULT_OPTIONS }
    const own = parse(base).options
    const pathsBase = (own as { pathsBasePath?: string }).pathsBasePath ?? root
    const ownPaths = Object.entries(own.paths ?? {}).map(([name, targets]) => [
      name,
      targets.map((target) => (target.startsWith('.') ? `${pathsBase}/${target}` : target)),
    ])
    const aliases = Object.fromEntries(ownPaths) as Record<string, string[]>
    const config = parse({
      ...base,
      include: ['**/*'],
      exclude: NOT_THE_APP,
      compilerOptions: {
        ...base.compilerOptions,
        ...requiredOptions(root),
        rootDir: '/',
        types: [...new Set([...(own.types ?? []), 'node'])],
        paths: { ...aliases, ...packagePaths(root) },
      },
    })
    return { ...config, aliases }
  }
}

const NO_INPUTS = 18003
