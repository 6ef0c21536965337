/**
 * esbuild gives a page all that its modules can reach, if any page of the app uses it. Built-in
 * controls reach the whole client through its index, so a text box would bring along what only a
 * stepper needs. Each of them therefore gets an index with just the names that it imports.
 */
import { readFileSync } from 'node:fs'
import { parse } from 'acorn'
import type { Plugin } from 'esbuild'
import { forwardSlashes, ownModule } from '../../compiler/package-paths.js'

const INDEX = /\/client\/index\.js$/

export const narrowClientIndex: Plugin = {
  name: 'narrow client index',
  setup(bundler) {
    const namespace = 'index'
    bundler.onResolve({ filter: INDEX }, ({ importer }) =>
      forwardSlashes(importer).startsWith(ownModule('controls/'))
        ? { namespace, path: namesImportedBy(importer).join() }
        : undefined,
    )
    bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: exportsOfIndex(path.split(',')).join('\n'),
      resolveDir: ownModule('client'),
    }))
  },
}

const statementsOf = (file: string) =>
  parse(readFileSync(file, 'utf8'), { ecmaVersion: 'latest', sourceType: 'module' }).body

const nameOf = (node: object): string => (node as { name: string }).name

const namesImportedBy = (file: string): string[] =>
  statementsOf(file)
    .filter((node) => node.type === 'ImportDeclaration')
    .filter(({ source }) => INDEX.test(String(source.value)))
    .flatMap(({ specifiers }) => specifiers.filter((it) => it.type === 'ImportSpecifier'))
    .map(({ imported }) => nameOf(imported))

const exportsOfIndex = (names: readonly string[]): string[] =>
  statementsOf(ownModule('client/index.js'))
    .filter((node) => node.type === 'ExportNamedDeclaration')
    .flatMap(({ specifiers, source }) =>
      specifiers
        .filter(({ exported }) => names.includes(nameOf(exported)))
        .map(
          ({ local, exported }) =>
            `export { ${nameOf(local)} as ${nameOf(exported)} } from ${source!.raw}`,
        ),
    )
