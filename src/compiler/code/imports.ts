import type { ModuleExport } from './code.js'

export interface Import extends ModuleExport {
  readonly local: string
}

export const printImports = (imports: readonly Import[]): string =>
  imports
    .map(({ local, module, name }) => {
      const names = name === '*' ? `* as ${local}` : `{ ${name} as ${local} }`
      return `import ${names} from ${JSON.stringify(module)}\n`
    })
    .join('')

/** The import statements of one generated module. */
export class Imports {
  readonly #locals = new Map<string, { local: string; from: ModuleExport }>()
  readonly #taken = new Set<string>()

  constructor(private readonly specifierOf: (module: string) => string = (module) => module) {}

  use(from: ModuleExport): string {
    const key = `${from.module}#${from.name}`
    const known = this.#locals.get(key)
    if (known) return known.local

    const stem = `$${from.name === '*' ? 'module' : from.name}`
    let local = stem
    for (let count = 2; this.#taken.has(local); count++) local = `${stem}$${count}`
    this.#taken.add(local)
    this.#locals.set(key, { local, from })
    return local
  }

  get all(): Import[] {
    return [...this.#locals.values()].map(({ local, from: { module, name } }) => ({
      local,
      name,
      module: this.specifierOf(module),
    }))
  }

  toString(): string {
    return printImports(this.all)
  }
}
