import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { CHECKOUT } from './support/app.js'

const BELOW_THE_TOOLS = ['common/', 'client/', 'server/', 'compiler/', 'controls/', 'entities/']

/** What the files of each folder may import, besides each other. */
const LAYERS = {
  'common/': [],
  'client/': ['common/'],
  'server/': ['common/'],
  'compiler/': ['common/'],
  'controls/': ['common/', 'client/index.js', 'compiler/index.js'],
  'entities/': ['common/', 'server/'],
  'admin/': ['common/', 'server/', 'entities/', 'client/entry.js'],
  'build/': BELOW_THE_TOOLS,
  'stacks/': ['common/', 'server/', 'compiler/'],
  'inspector/': ['common/', 'server/', 'build/', 'compiler/package-paths.js'],
  'dev/': [...BELOW_THE_TOOLS, 'build/', 'stacks/', 'inspector/'],
  'mount.': ['common/', 'server/', 'build/', 'dev/'],
  'index.': ['common/', 'server/', 'mount.js'],
  'testing/': ['common/', 'server/', 'build/', 'stacks/'],
  'language-server/': [...BELOW_THE_TOOLS, 'build/', 'dev/watch-app.js'],
  'cli/': [...BELOW_THE_TOOLS, 'build/', 'dev/', 'language-server/server.js', 'mount.js'],
}

/** Packages that only these folders may import. */
const CONFINED = {
  typescript: ['compiler/typescript/'],
  kysely: ['entities/'],
  jsdom: ['testing/'],
  esbuild: ['build/', 'dev/', 'testing/'],
}

/** Generated code and doc comments mention imports too, but never at the start of a line. */
const IMPORT = /^(?:(?:import|export)\b[^'`=]*?\bfrom|import) '([^']+)'|\bimport\('([^']+)'\)/gm

const isWithin = (path, folders) => folders.some((folder) => path.startsWith(folder))

function violations(file, text) {
  const layer = Object.keys(LAYERS).find((folder) => file.startsWith(folder))
  if (!layer) return [`${file} is in no layer`]
  return [...text.matchAll(IMPORT)]
    .map(([, declared, onDemand]) => declared ?? onDemand)
    .filter((specifier) =>
      specifier.startsWith('.')
        ? !isWithin(posix.join(file, '..', specifier), [layer, ...LAYERS[layer]])
        : !isWithin(file, CONFINED[specifier.split('/')[0]] ?? ['']),
    )
    .map((specifier) => `${file} imports ${specifier}`)
}

test('imports point one way', () => {
  const source = join(CHECKOUT, 'src')
  const files = readdirSync(source, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts'))
  expect(files).toContain('compiler/compile.ts')
  const found = files.flatMap((file) => violations(file, readFileSync(join(source, file), 'utf8')))
  expect(found).toEqual([])
})

test.each([
  ['common/a.ts', `import type { A } from '../server/a.js'`],
  ['server/a/b.ts', `import {\n  a,\n  b,\n} from '../../compiler/a.js'`],
  ['client/a.ts', `export * from '../server/a.js'`],
  ['compiler/a.ts', `const a = await import('../controls/library.js')`],
  ['controls/a/a.ts', `import '../../compiler/compile.js'`],
  ['compiler/3-check/a.ts', `import { API } from 'typescript/sync'`],
  ['elsewhere/a.ts', ''],
])('the rule catches %s', (file, text) => {
  expect(violations(file, text)).toHaveLength(1)
})
