import { expect, test } from 'vitest'
import { limitsOf } from '../../dist/server/limits.js'
import { scriptLimitsOf } from '../../dist/server/script-limits.js'
import { readOptions } from '../../scripts/reference/configuration.js'
import { undocumentedControls } from '../../scripts/reference/controls.js'
import { readDiagnostics } from '../../scripts/reference/diagnostics.js'
import { DIST, filesIn } from '../../scripts/reference/dist.js'
import { REFERENCES, textOf } from '../../scripts/reference/pages.js'
import { read } from '../support/manual.js'

test.each(Object.keys(REFERENCES))('%s is what the code says', async (page) => {
  expect(await textOf(page), 'The page is stale. Run `npm run docs`').toBe(read(page))
})

test('every control and property has a description', () => {
  expect(undocumentedControls()).toEqual([])
})

test('the defaults that are stated for limits are the real ones', () => {
  const UNITS = { KB: 1024, MB: 1024 ** 2, GB: 1024 ** 3 }
  const numberIn = (text = '') => {
    const [digits, unit] = text.split(' ')
    return digits.replaceAll(',', '') * (UNITS[unit] ?? 1)
  }
  const options = readOptions()
  const stated = (group) =>
    Object.fromEntries(
      options
        .find(({ name }) => name === group)
        .members.map((it) => [it.name, numberIn(it.default)]),
    )
  expect(stated('limits')).toEqual(limitsOf({}))
  expect(stated('scriptLimits')).toEqual(scriptLimitsOf())
})

test('the reference has each code that a catalogue gives when it runs', async () => {
  const anything = new Proxy(() => anything, {
    get: (_, key) =>
      key === Symbol.toPrimitive
        ? () => 'x'
        : key === Symbol.iterator
          ? [].values.bind([])
          : anything,
  })
  const catalogues = filesIn(`${DIST}compiler/diagnostics/`).filter(
    (it) => !/^(diagnostic|format)\.js/.test(it),
  )
  const modules = await Promise.all(
    catalogues.map((it) => import(`${DIST}compiler/diagnostics/${it}`)),
  )
  const codes = modules
    .flatMap(Object.values)
    .map((entry) => entry(...Array(4).fill(anything)).code)
  expect(codes).toContain('member_unknown')
  expect(readDiagnostics().map(({ code }) => code)).toEqual(expect.arrayContaining(codes))
})
