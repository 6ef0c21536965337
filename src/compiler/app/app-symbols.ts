import { dirname, relative, resolve } from 'node:path'
import { DIST, forwardSlashes, rowsFileIn } from '../package-paths.js'
import type { ResourceFiles } from '../texts/resource-files.js'
import type { ClassInfo } from '../typescript/class-info.js'
import type { Export, Program } from '../typescript/program.js'

/** How generated server code imports one of the app's values. */
export interface AppReference {
  /** An absolute path, or the name of a package. */
  readonly module: string
  readonly exportName: string
}

export interface AppSymbol extends AppReference, Export {}

/** The bundler exports each of the app's classes under this name, exported by the app or not. */
const classExportName = (name: string): string => (name === 'default' ? name : `dotwire$${name}`)

/** What the app exports, by name. Views reach the app's code through this alone. */
export class AppSymbols {
  readonly #root: string
  readonly #program: Program
  readonly #files: readonly string[]
  readonly #byName = new Map<string, AppSymbol[]>()
  #fromPackages?: AppSymbol[]

  constructor(
    root: string,
    program: Program,
    files: readonly string[],
    readonly texts: ResourceFiles,
    /** Modules that count as imported packages. */
    private readonly lent: readonly string[] = [],
  ) {
    this.#root = root
    this.#program = program
    this.#files = files
    for (const module of files) {
      for (const found of program.exportsOf(module)) this.#add({ ...found, module })
    }
  }

  get names(): string[] {
    return [...this.#byName.keys()]
  }

  /** Everything of that name, narrowed by as many of the qualifiers as name a folder or a file. */
  find(name: string, qualifiers: readonly string[] = []): AppSymbol[] {
    const all = this.#byName.get(name) ?? []
    // What the app has written counts more than a derived namesake.
    const written = all.filter(({ fileName }) => fileName !== rowsFileIn(this.#root))
    const candidates = written.length > 0 ? written : all
    const scores = candidates.map((symbol) => this.matchCount(symbol, qualifiers))
    return candidates.filter((_, index) => scores[index] === Math.max(...scores))
  }

  matchCount(symbol: AppSymbol, qualifiers: readonly string[]): number {
    const segments = this.pathOf(symbol)
      .replace(/\.\w+$/, '')
      .split('/')
      .map(looseName)
    return qualifiers.filter((qualifier) => segments.includes(looseName(qualifier))).length
  }

  /** The exports of a module named relative to a view, or `undefined` if there is no such module. */
  inModule(viewPath: string, specifier: string): AppSymbol[] | undefined {
    const path = forwardSlashes(resolve(this.#root, dirname(viewPath), specifier))
    const stem = path.replace(/\.m?[jt]s$/, '')
    const module = this.#files.find((file) =>
      [`${stem}.ts`, `${stem}.mts`, `${stem}/index.ts`].includes(file),
    )
    return module === undefined
      ? undefined
      : this.#program.exportsOf(module).map((found) => ({ ...found, module }))
  }

  pathOf(symbol: AppSymbol): string {
    return forwardSlashes(relative(this.#root, symbol.fileName))
  }

  referenceToClass(info: ClassInfo): AppReference | undefined {
    const { fileName } = info.place
    if (!info.isTopLevel) return undefined
    if (this.#files.includes(fileName)) {
      return { module: fileName, exportName: classExportName(info.name) }
    }
    return this.referenceTo(info.name, fileName)
  }

  /** An exported value, of the app or of a package that it imports. */
  referenceTo(name: string, fileName: string): AppReference | undefined {
    const isIt = (symbol: AppSymbol) =>
      symbol.name === name && symbol.fileName === fileName && symbol.kind !== 'type'
    const isDotwires = fileName.startsWith(`${DIST}/`)
    // The app may export one of these again as a type only.
    const own = isDotwires ? undefined : this.#byName.get(name)?.find(isIt)
    if (own || this.#files.includes(fileName)) return own
    const isImportable = !fileName.endsWith('.d.ts') || isDotwires
    return (
      this.fromPackages().find(isIt) ??
      this.#program
        .exportsOf(fileName)
        .map((found) => ({ ...found, module: fileName }))
        .find((symbol) => isIt(symbol) && isImportable)
    )
  }

  fromPackages(): AppSymbol[] {
    this.#fromPackages ??= [
      ...new Map(this.#files.flatMap((file) => this.#program.packagesImportedBy(file))),
      ...this.lent.map((module) => [module, () => this.#program.exportsOf(module)] as const),
    ].flatMap(([module, list]) => list().map((found) => ({ ...found, module })))
    return this.#fromPackages
  }

  #add(symbol: AppSymbol): void {
    const known = this.#byName.get(symbol.name) ?? []
    const others = known.filter(({ fileName }) => fileName !== symbol.fileName)
    // A barrel would load more than is asked for, so the declaring module wins.
    if (others.length < known.length && symbol.module !== symbol.fileName) return
    this.#byName.set(symbol.name, [...others, symbol])
  }
}

/** `OrderEntry` names the folder `order-entry`. */
const looseName = (name: string): string => name.replace(/[-_]/g, '').toLowerCase()
