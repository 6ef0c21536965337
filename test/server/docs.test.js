import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CHECKOUT, useApp } from '../support/app.js'
import { Session } from '../support/session.js'

/** The code blocks of a page of the manual that start with a file's name. */
function filesIn(page) {
  const text = readFileSync(join(CHECKOUT, `docs/${page}.md`), 'utf8')
  const blocks = text.matchAll(/```\w+\n(?:\/\/|<!--) (\S+\.(?:ts|dothtml)).*\n([^]*?)```/g)
  return Object.fromEntries([...blocks].map(([, path, content]) => [path, content]))
}

const app = useApp({
  ...Object.assign(...['viewmodels', 'services', 'validation', 'security'].map(filesIn)),
  'services.ts': filesIn('services')['dotwire.config.ts'],
  'tracing.ts': filesIn('tracing')['dotwire.config.ts'],
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import first from './services.js'
    import second from './tracing.js'
    export default defineApp({ async services(all) { await first.services!(all); await second.services!(all) } })`,
})

test('the example in viewmodels.md adds to its total', async () => {
  const page = await Session.open(`${app.url}/basket`)
  await page.command('_root.addOne', { items: [[0, 1]] })
  expect(page.state.total).toBe('9')
})

test('the examples in services.md and tracing.md count and time a visit', async () => {
  expect((await Session.open(`${app.url}/greeting`)).html).toMatch(/Visit 1 of \d{4}/)
  await expect.poll(() => app.output).toMatch(/\/greeting BeginRequest .* OutputRendered [\d.]+ ms/)
})

test('the example in validation.md refuses a taken address', async () => {
  const page = await Session.open(`${app.url}/sign-up`)
  const patch = { email: 'a@example.org', password: '12345678', confirmation: '12345678' }
  const { invalid } = await page.command('submit()', { patch })
  expect(invalid).toEqual([{ path: ['email'], message: 'Already taken.' }])
})

test('the example in security.md hides its button from a stranger', async () => {
  const page = await Session.open(`${app.url}/refund`)
  expect(page.state.amount).toBe(25)
  expect(page.html + page.script).not.toContain('pay()')
})
