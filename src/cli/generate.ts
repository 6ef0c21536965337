import { existsSync, realpathSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { loadModel } from '../build/load-model.js'
import { DIST, ENTRY_POINTS, findPackage, forwardSlashes } from '../compiler/package-paths.js'
import { removeOutdated, writeGenerated } from '../entities/generate/generated-files.js'
import { typesFile } from '../entities/generate/types.js'
import { UsageError } from './usage-error.js'

interface Flags {
  readonly out?: string
}

function targetOf({ out }: Flags, fallback: string): string {
  if (out === '') throw new UsageError('--out needs a path.')
  return out ?? fallback
}

export async function generateTypes(root: string, flags: Flags): Promise<void> {
  const file = targetOf(flags, join(root, 'api-types.ts'))
  writeGenerated('types', new Map([[file, typesFile(await loadModel(root))]]))
  console.log(`Wrote ${file}`)
}

export async function generateTests(root: string, flags: Flags): Promise<void> {
  const folder = targetOf(flags, join(root, 'test', 'api'))
  const model = await loadModel(root)
  // Faker is slow to load.
  const { clientFile, template, testFiles } = await import('../entities/generate/tests/files.js')
  const tests = [...testFiles(model)]
  const files = new Map([
    [join(folder, 'api-client.mjs'), clientFile(urlOf(root, folder), testingFrom(folder))],
    ...tests.map(([name, { code }]) => [join(folder, name), code] as const),
  ])
  writeGenerated('tests', files)
  removeOutdated('tests', folder, [...files.keys()])
  const setup = join(folder, 'api-setup.mjs')
  if (!existsSync(setup)) writeFileSync(setup, template('api-setup.mjs'))

  for (const reason of new Set(tests.flatMap(([, { skipped }]) => skipped)))
    console.log(`Some tests are skipped: ${reason}`)
  const count = tests.reduce((sum, [, { testCount }]) => sum + testCount, 0)
  console.log(
    `Wrote ${count} tests to ${folder}. Run them with: node --test ${join(folder, '*.test.mjs')}`,
  )
}

/** Node follows links to find a module's own URL, so this has to as well. */
const realPathOf = (path: string): string =>
  existsSync(path)
    ? realpathSync(path)
    : join(realPathOf(dirname(path)), relative(dirname(path), path))

function urlOf(root: string, folder: string): string {
  const path = forwardSlashes(relative(realPathOf(resolve(folder)), realpathSync(root))) || '.'
  return `${path.split('/').map(encodeURIComponent).join('/')}/`
}

/** An app that is only a model file has no copy of Dotwire to import by name. */
function testingFrom(folder: string): string {
  const isInstalled = findPackage('dotwire', resolve(folder)) === dirname(DIST)
  return isInstalled ? 'dotwire/testing' : pathToFileURL(ENTRY_POINTS['dotwire/testing']!).href
}
