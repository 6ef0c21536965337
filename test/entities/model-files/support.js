import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { readModelFiles } from '../../../dist/entities/formats/model-files.js'
import { seedFilesIn } from '../../../dist/entities/formats/seed-files.js'
import { checkModel } from '../../../dist/entities/index.js'
import { reportingTo } from '../../../dist/entities/model/problems.js'
import { resolveModel } from '../../../dist/entities/model/resolve.js'

/** A folder that lasts as long as the test. What is neither text nor bytes is written as JSON. */
export function folderWith(files) {
  const root = mkdtempSync(join(tmpdir(), 'dotwire-model-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [path, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), isRaw ? content : JSON.stringify(content, null, 2))
  }
  return root
}

/** Checks the first of the files. */
export const check = (files) => checkModel(join(folderWith(files), Object.keys(files)[0]))

export const summaryOf = (files) =>
  check(files).problems.map(({ code, severity, path }) => `${code} ${severity} ${path}`)

/** The model of files that have no errors. `below` are layers such as classes give. */
export function modelOf(files, below = []) {
  const root = folderWith(files)
  const { layers, problems } = readModelFiles(root)
  const resolved = resolveModel([...below, ...layers], seedFilesIn(root, reportingTo(problems)))
  const all = [...problems, ...resolved.problems]
  expect(all.filter(({ severity }) => severity === 'error')).toEqual([])
  return resolved.model
}

export const byName = (items) => Object.fromEntries(items.map((item) => [item.name, item]))

export const entitiesOf = (files, below) => byName(modelOf(files, below).entities)

export const CONFIG = { name: 'Zoo', version: '2.1.0', description: 'Pets', rootNamespace: 'Zoo' }

export const ninjadog = (entities, { config, ...rest } = {}) => ({
  'ninjadog.json': { config: { ...CONFIG, ...config }, entities, ...rest },
})

/** An entity of a ninjadog.json, with a GUID for a key. */
export const keyed = (properties = {}, rest = {}) => ({
  properties: { Id: { type: 'Guid', isKey: true }, ...properties },
  ...rest,
})

export const modelJson = (entities, rest = {}) => ({ 'model.json': { entities, ...rest } })

/** A model.json whose one entity has these properties. */
export const petWith = (...properties) => modelJson([{ name: 'Zoo.Pet', properties }])

export const utf16be = (text) => Buffer.from(text, 'utf16le').swap16()

/** Ways in which editors save the same text. */
export const SAVED_AS = {
  'UTF-8 with a byte-order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-16 LE': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16 BE': (text) => utf16be(`\uFEFF${text}`),
  'UTF-16 LE with no mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE with no mark': utf16be,
}
