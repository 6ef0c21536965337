// Asks TypeScript about the declarations in dist/, which are all that an app can see.
import { API, SymbolFlags } from 'typescript/sync'
import { DIST } from './dist.js'

const COMPILER_OPTIONS = { strict: true, module: 'nodenext', types: ['node'] }

/**
 * @param modules Paths in dist/, such as `index.js`.
 * @param read Gets the `checker`, and `exportsOf(module)`, a map of names to symbols.
 */
export function readDeclarations(modules, read) {
  const fileOf = (module) => DIST + module.replace(/\.js$/, '.d.ts')
  const api = new API({ cwd: DIST })
  try {
    const { options } = api.parseJsonConfigFileContent(
      { compilerOptions: COMPILER_OPTIONS },
      { configDirectory: DIST },
    )
    const [program] = api.createSnapshot({
      createPrograms: [{ rootFiles: modules.map(fileOf), compilerOptions: options }],
    }).operation.createdPrograms
    const { checker } = program.getProject()
    const original = (symbol) =>
      symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    const exportsOf = (module) => {
      const file = checker.getSymbolAtLocation(program.getSourceFile(fileOf(module)))
      return new Map(checker.getExportsOfModule(file).map((symbol) => [symbol.name, symbol]))
    }
    return read({ checker, exportsOf, original })
  } finally {
    api.close()
  }
}
