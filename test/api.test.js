import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { ENVIRONMENT } from '../dist/cli/commands.js'
import { ENTRY_POINTS as BUNDLERS_ENTRY_POINTS } from '../dist/compiler/package-paths.js'
import { ENTRY_POINTS, readExports } from '../scripts/api/exports.js'
import { apiReport, REPORT_FOLDER } from '../scripts/api/report.js'
import { DIST, matchesIn } from '../scripts/reference/dist.js'
import { CHECKOUT } from './support/app.js'
import { fencesIn, PAGES, read, withoutFences } from './support/manual.js'

const declared = readExports()
const report = await apiReport(declared)

const HOW_TO_ACCEPT =
  'The public API has changed. If that is meant, and docs/compatibility.md allows it, run `npm run api` and commit api/'

test('api/ has each part of the report, and no other', () => {
  expect(readdirSync(REPORT_FOLDER).sort(), HOW_TO_ACCEPT).toEqual(Object.keys(report).sort())
})

test.each(Object.keys(report))('api/%s is what the code says', (name) => {
  expect(report[name], HOW_TO_ACCEPT).toBe(readFileSync(join(REPORT_FOLDER, name), 'utf8'))
})

test('the manual mentions every export', () => {
  const code = PAGES.map(read).flatMap((page) => [
    ...fencesIn(page).map(({ text }) => text),
    ...(withoutFences(page).match(/(`+).+?\1/g) ?? []),
  ])
  const words = new Set(code.join(' ').match(/\w+/g))
  const unmentioned = declared.entries.flatMap(({ specifier, exports }) =>
    exports.filter(({ name }) => !words.has(name)).map(({ name }) => `${name} of ${specifier}`),
  )
  expect(unmentioned).toEqual([])
})

test.each(declared.entries)(
  '$specifier exports only what it declares',
  async ({ specifier, exports }) => {
    const module = DIST + ENTRY_POINTS[specifier]
    const { metafile } = await build({
      entryPoints: [module],
      bundle: true,
      packages: 'external',
      format: 'esm',
      platform: 'node',
      write: false,
      metafile: true,
      logLevel: 'silent',
    })
    const values = exports.filter(({ isValue }) => isValue).map(({ name }) => name)
    expect(Object.values(metafile.outputs)[0].exports.sort()).toEqual(values.sort())
  },
)

test('the declarations hold together without what is @internal', () => {
  const files = Object.values(ENTRY_POINTS).map((module) => DIST + module.replace(/js$/, 'd.ts'))
  const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc')
  const flags = '--ignoreConfig --noEmit --strict --module nodenext --types node'.split(' ')
  const { stdout, status } = spawnSync(process.execPath, [tsc, ...flags, ...files], {
    cwd: CHECKOUT,
    encoding: 'utf8',
  })
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
})

test('an app without node_modules gets the same entry points', () => {
  const files = Object.entries(ENTRY_POINTS).map(([specifier, module]) => [
    specifier,
    DIST + module,
  ])
  expect(BUNDLERS_ENTRY_POINTS).toEqual(Object.fromEntries(files))
})

test('every environment variable that the code reads is listed', () => {
  const names = matchesIn(/process\.env(?:\['|\.)([A-Z_]+)/g)
  expect(names).toContain('PORT')
  expect(names.filter((name) => !(name in ENVIRONMENT))).toEqual([])
})
