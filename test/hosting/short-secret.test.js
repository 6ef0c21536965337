import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { logOf } from './helpers.js'

const LONG = 'x'.repeat(32)
const SHORT = 'PRIVATE'.padEnd(31, 'x')

const app = useApp({ 'views/index.dothtml': '@viewModel object\n<p>Home</p>' })

test.each([
  ['a short secret', SHORT, 1],
  ['an older one that is short', `${LONG},${SHORT}`, 1],
  ['two short ones', `${SHORT},old`, 1],
  ['a secret of 32 characters', LONG, 0],
  ['a generated secret', '', 0],
])('%s is served, and warned of if it has to be', async (_, secrets, count) => {
  await app.serve('start', { DOTWIRE_SECRET: secrets })
  expect((await fetch(app.url)).status).toBe(200)
  await expect.poll(() => logOf(app).at(-1)?.msg).toBe('GET /')

  const warning = expect.stringContaining('DOTWIRE_SECRET has a secret of under 32 characters')
  const warnings = logOf(app).filter(({ level }) => level === 'warn')
  expect(warnings.map(({ msg }) => msg)).toEqual(Array(count).fill(warning))
  expect(app.output).not.toContain('PRIVATE')
})
