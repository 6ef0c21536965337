import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CHECKOUT, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'

/** The code blocks of a page of the manual that have a file's name on the fence. */
function filesIn(page) {
  const text = readFileSync(join(CHECKOUT, `docs/${page}.md`), 'utf8')
  const blocks = text.matchAll(/```\w+ (\S+\.(?:ts|dothtml)).*\n([^]*?)```/g)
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

describe('routing.md', () => {
  const app = useApp(filesIn('routing'))

  test('has examples that answer as it says', async () => {
    const text = async (path) => (await fetch(app.url + path)).text()
    expect(await text('/bills/7?page=2')).toContain('href="/invoices/7?page=3"')
    expect(await text('/archive/2020/7')).toContain('href="/invoices/7?page=2"')
    expect(await text('/kontakt')).toContain(`hreflang="en-US" href="${app.url}/contact-us"`)
    expect(await text('/feed')).toBe('{"format":"json"}')
  })
})

describe('filters.md', () => {
  const app = useApp(filesIn('filters'))
  const open = useBrowser()

  test('has a guest sign in, come back and be told what is left', async () => {
    const page = await open(`${app.url}/stock?from=mail`)
    await page.getByRole('button', { name: 'Enter as a guest' }).click()
    await page.waitForURL('**/stock?from=mail')
    await page.getByRole('textbox').fill('6')
    await page.getByRole('button').click()
    await page.text('span').toBe('Only 5 are left.')
  })
})
