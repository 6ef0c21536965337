import { rmSync } from 'node:fs'
import { afterAll, beforeAll, expect } from 'vitest'
import { ENV, login, PASSWORD } from '../entities/accounts/support.js'
import { App, CHECKOUT } from './app.js'

/**
 * `samples/shop` with its admin. `admin`, `north`, `south` and `warehouse` all get `PASSWORD`, and
 * `shop.api` is the administrator's client.
 */
export function useShop(files = {}) {
  const shop = new App(`${CHECKOUT}/samples/shop`, { admin: true })
  beforeAll(async () => {
    rmData(shop)
    shop.write(files)
    await (await shop.build()).serve('start', ENV)
    shop.api = await login(shop, 'admin')
    for (const { id, userName } of await shop.api.list('identity-users')) {
      if (userName === 'admin') continue
      const answer = await shop.api.patch(`identity-users/${id}`, { password: PASSWORD })
      expect(answer.status).toBe(200)
    }
  })
  afterAll(() => shop.remove())
  return shop
}

/** Whoever has tried the sample has left a database in it. */
const rmData = ({ root }) => rmSync(`${root}/data`, { recursive: true, force: true })

/** Opens the address as that user, by way of the sign-in page. */
export async function openAs(open, userName, url, options) {
  const page = await open(url, options)
  await page.locator('[autocomplete=username]').fill(userName)
  await page.locator('[autocomplete=current-password]').fill(PASSWORD)
  await page.keyboard.press('Enter')
  await page.waitForURL(url)
  return page
}
