import type { TypeSyntax } from '../1-parse/expression-tree.js'
import type { TypeReference } from '../1-parse/markup-tree.js'
import type { AppSymbol, AppSymbols } from '../app/app-symbols.js'
import type { Problem, Report } from '../diagnostics/diagnostic.js'
import {
  ambiguousName,
  moduleWithoutOneClass,
  unknownModule,
  unknownType,
} from '../diagnostics/view.js'
import type { ResourceFile } from '../texts/resource-files.js'

/** The app's exports as one view sees them, given its `@import` directives. */
export class ViewNames {
  readonly #aliases = new Map<string, AppSymbol>()
  readonly #fileAliases = new Map<string, ResourceFile>()
  readonly #namespaces: string[] = []

  constructor(
    private readonly symbols: AppSymbols,
    private readonly viewPath: string,
    /** Gets the file of each export that is handed out. */
    private readonly modules: Set<string>,
  ) {}

  get all(): string[] {
    return [...this.#aliases.keys(), ...this.symbols.names, ...this.symbols.texts.names]
  }

  resourceFile(name: string): ResourceFile | undefined {
    return this.#fileAliases.get(name) ?? this.symbols.texts.neutral(name)
  }

  addImport(alias: string | undefined, reference: TypeReference, report: Report): void {
    const file = reference.kind === 'named' && this.resourceFile(reference.name.split('.').at(-1)!)
    if (alias && file) this.#fileAliases.set(alias, file)
    if (alias && file && !this.lookUp(reference.name)) return
    if (alias) {
      const symbol = this.resolve(reference, report)
      if (symbol) this.#aliases.set(alias, symbol)
    } else if (reference.kind === 'module') {
      const exported = this.symbols.inModule(this.viewPath, reference.path)
      if (!exported) report(reference.span, unknownModule(reference.path))
      for (const symbol of exported ?? []) this.#aliases.set(symbol.name, symbol)
    } else if (reference.kind === 'named') {
      // A .NET namespace such as System.Linq matches no folder, and does no harm.
      this.#namespaces.push(...reference.name.split('.'))
    }
  }

  /** `undefined` if nothing has that name. */
  lookUp(qualifiedName: string): AppSymbol | Problem | undefined {
    const qualifiers = qualifiedName.split('.')
    const name = qualifiers.pop()!
    const aliased = qualifiers.length === 0 && this.#aliases.get(name)
    if (aliased) return this.#noted(aliased)

    let found = this.symbols.find(name, qualifiers)
    if (found.length > 1) {
      const score = (symbol: AppSymbol) => this.symbols.matchCount(symbol, this.#namespaces)
      const best = Math.max(...found.map(score))
      found = found.filter((symbol) => score(symbol) === best)
    }
    return found.length > 1
      ? ambiguousName(
          name,
          found.map((symbol) => this.symbols.pathOf(symbol)),
        )
      : found[0] && this.#noted(found[0])
  }

  /** For directives and types, which may also name what a package exports, such as `RequestContext`. */
  resolve(reference: TypeReference, report: Report): AppSymbol | undefined {
    const found =
      reference.kind === 'module' ? this.#classOfModule(reference.path) : this.#named(reference)
    if (isSymbol(found)) return this.#noted(found)
    report(reference.span, found)
    return undefined
  }

  #noted(symbol: AppSymbol): AppSymbol {
    this.modules.add(symbol.fileName)
    return symbol
  }

  #named(type: TypeSyntax): AppSymbol | Problem {
    const qualifiedName = type.kind === 'named' ? type.name : 'this type'
    const name = qualifiedName.split('.').at(-1)!
    return (
      this.lookUp(qualifiedName) ??
      this.symbols.fromPackages().find((symbol) => symbol.name === name) ??
      unknownType(name, this.all)
    )
  }

  #classOfModule(path: string): AppSymbol | Problem {
    const exported = this.symbols.inModule(this.viewPath, path)
    if (!exported) return unknownModule(path)
    const classes = exported.filter(({ kind }) => kind === 'class')
    const chosen =
      classes.length === 1 ? classes[0] : classes.find((c) => c.exportName === 'default')
    return chosen ?? moduleWithoutOneClass(path)
  }
}

export const isSymbol = (found: AppSymbol | Problem | undefined): found is AppSymbol =>
  found !== undefined && 'exportName' in found
