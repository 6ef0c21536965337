import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { App } from '../support/app.js'
import { generate } from './support/generated-tests.js'

const RULES = [
  { pattern: '^[A-Z]{2}-\\d{4}$' },
  { pattern: '^(red|green|blue)$' },
  { pattern: '^\\+?[1-9]\\d{1,14}$' },
  { pattern: '^[a-z0-9]+(?:-[a-z0-9]+)*$', minLength: 20, maxLength: 24 },
  { pattern: '^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*[^\\w\\s]).{8,}$' },
  { pattern: '^#([A-Fa-f0-9]{6}|[A-Fa-f0-9]{3})$' },
  { pattern: '^\\p{Lu}\\p{Ll}+$' },
  { pattern: '^[а-я]{3}\\u00e9$' },
  { pattern: `^['"\\\\\`$]{4}$` },
  { pattern: '\\d{3}', minLength: 30 },
  { pattern: '^(?<year>\\d{4})/(0[1-9]|1[0-2])$' },
  { minLength: 200, maxLength: 200 },
  { maxLength: 1 },
]

const properties = RULES.map((rules, index) => [
  `F${index}`,
  { type: 'String', required: true, ...rules },
])
const PERIODS = [
  ['DateOnly', 'dateOfBirth', 'hiredOn'],
  ['DateOnly', 'validFrom', 'validTo'],
  ['DateTime', 'startsAt', 'endsAt'],
  ['DateTime', 'issuedAt', 'dueAt'],
  ['TimeOnly', 'opensAt', 'closesAt'],
]
for (const [type, ...names] of PERIODS)
  properties.push(...names.map((name) => [name, { type, required: true }]))

const app = new App({
  'ninjadog.json': JSON.stringify({
    config: { name: 'Test', version: '1.0.0', description: 'A test', rootNamespace: 'Test' },
    entities: {
      Note: {
        properties: { Id: { type: 'Guid', isKey: true }, ...Object.fromEntries(properties) },
      },
    },
  }),
})
let code
beforeAll(async () => {
  await generate('tests', app.root)
  code = readFileSync(join(app.root, 'test/api/notes.test.mjs'), 'utf8')
})
afterAll(() => app.remove())

test.each(RULES.map((rules, index) => [rules, index]))(
  'generated text keeps %j',
  async (rules, index) => {
    const { pattern = '', minLength = 1, maxLength = Infinity } = rules
    const literals = [...code.matchAll(new RegExp(`^ +f${index}: (['"].*),$`, 'gm'))].map(
      ([, it]) => it,
    )
    const module = Buffer.from(`export default [${literals.join()}]`).toString('base64')
    const { default: values } = await import(`data:text/javascript;base64,${module}`)
    expect(new Set(values).size).toBeGreaterThanOrEqual(3)
    for (const value of values) {
      expect(value).toMatch(new RegExp(pattern, 'u'))
      expect(value.length).toBeGreaterThanOrEqual(minLength)
      expect(value.length).toBeLessThanOrEqual(maxLength)
    }
  },
)

test.each(PERIODS)('every generated %s %s comes before every %s', (_type, ...names) => {
  const [starts, ends] = names.map((name) =>
    [...code.matchAll(new RegExp(`\\b${name}: '(.+)'`, 'g'))]
      .map(([, it]) => it)
      .sort((a, b) => a.localeCompare(b)),
  )
  expect(Math.min(starts.length, ends.length)).toBeGreaterThanOrEqual(3)
  expect(starts.at(-1) < ends[0], `${starts.at(-1)} and ${ends[0]}`).toBe(true)
})
