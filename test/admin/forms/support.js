import { afterAll, beforeAll, expect } from 'vitest'
import { ENV, login, PASSWORD } from '../../entities/accounts/support.js'
import { App } from '../../support/app.js'
import { useBrowser } from '../../support/browser.js'

const WORKSHOP = new URL('../apps/workshop', import.meta.url).pathname

/** `open(user, path)` gives a form in a tab of its own, and `workshop.api` is the administrator's client. */
export function useWorkshop() {
  const workshop = new App(WORKSHOP, { admin: true })
  const openTab = useBrowser()
  const cookies = new Map()
  beforeAll(async () => {
    await (await workshop.build()).serve('start', ENV)
    workshop.api = await login(workshop, 'admin')
    workshop.clerk = await login(workshop, 'clerk')
  })
  afterAll(() => workshop.remove())

  async function signIn(page, user) {
    if (cookies.has(user)) return page.context().addCookies(cookies.get(user))
    await page.goto(`${workshop.url}/admin/sign-in`)
    await page.locator('[autocomplete=username]').fill(user)
    await page.locator('[autocomplete=current-password]').fill(PASSWORD)
    await page.keyboard.press('Enter')
    await page.waitForURL(`${workshop.url}/admin`)
    cookies.set(user, await page.context().cookies())
  }

  const open = async (user, path, options) =>
    formIn(
      await openTab(`${workshop.url}/admin/${path}`, {
        before: (page) => signIn(page, user),
        ...options,
      }),
    )
  return { workshop, open }
}

/** Adds what a user does in a form. `within` is a nested row, or else the form's own fields count. */
export function formIn(page) {
  const field = (name, within) =>
    (within ?? page.locator('form > .card > div > .fields'))
      .locator(within ? `[data-name="${name}"]` : `> [data-name="${name}"]`)
      .first()
  const input = (name, within) =>
    field(name, within).locator('input:not([type=color]), select, textarea').last()
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  return Object.assign(page, {
    field,
    input,
    press,
    row: (name) => page.getByRole('group', { name, exact: true }),
    error: (name, within) =>
      expect.poll(() => field(name, within).locator('.error-text').textContent()),
    names: () =>
      page.$$eval('form > .card > div > .fields > .field', (all) =>
        all.map((it) => it.dataset.name),
      ),
    async enter(values, within) {
      for (const [name, text] of Object.entries(values)) await input(name, within).fill(text)
    },
    async pick(name, typed, option, within) {
      await input(name, within).fill(typed)
      await field(name, within).getByRole('option', { name: option }).first().click()
    },
    /** Gives the key of the row, if the next page is its form. */
    async save(button = 'Save and continue') {
      await Promise.all([page.waitForEvent('load'), press(button)])
      await page.text('main > [role=status]').toMatch(/ was saved\.$/)
      return decodeURIComponent(new URL(page.url()).pathname.split('/').at(-1))
    },
    /** Changes the state as a user with the browser's console could. */
    forge: (change, argument) =>
      page.evaluate(
        `dotwire.updateState((frozen) => {
          const copy = (it) => Array.isArray(it) ? it.map(copy)
            : it && Object.getPrototypeOf(it) === Object.prototype
              ? Object.fromEntries(Object.entries(it).map(([key, value]) => [key, copy(value)])) : it
          const state = copy(frozen)
          const named = (name) => state.form.fields.find((it) => it.name === name)
          ;(${change})(named, state, ${JSON.stringify(argument)})
          return state
        })`,
      ),
  })
}
