import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { filesIn } from '../support/manual.js'
import { Session } from '../support/session.js'

const examplesOf = (name) => filesIn(`docs/${name}.md`)

const app = useApp({
  ...Object.assign(
    ...['viewmodels', 'services', 'validation', 'security', 'tracing'].map(examplesOf),
  ),
  'services.ts': examplesOf('services')['dotwire.config.ts'],
  'tracing.ts': examplesOf('tracing')['dotwire.config.ts'],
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
  const app = useApp(examplesOf('routing'))

  test('has examples that answer as it says', async () => {
    const text = async (path) => (await fetch(app.url + path)).text()
    expect(await text('/bills/7?page=2')).toContain('href="/invoices/7?page=3"')
    expect(await text('/archive/2020/7')).toContain('href="/invoices/7?page=2"')
    expect(await text('/kontakt')).toContain(`hreflang="en-US" href="${app.url}/contact-us"`)
    expect(await text('/feed')).toBe('{"format":"json"}')
  })
})

describe('filters.md', () => {
  const app = useApp(examplesOf('filters'))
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
