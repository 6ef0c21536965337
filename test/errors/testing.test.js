import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { App } from '../support/app.js'
import { COMMANDS, FILES, IN_BROWSER, PAGE_LOADS, placesIn } from './faulty-app.js'

const folder = new App(FILES)
let app
beforeAll(async () => {
  vi.stubEnv('LOG_LEVEL', 'silent')
  app = await startApp(folder.root)
})
afterAll(async () => {
  await app?.close()
  await folder.remove()
  vi.unstubAllEnvs()
})

const placesOf = (action) =>
  action.then(
    () => 'no failure',
    ({ message }) => placesIn(message),
  )

test.each(PAGE_LOADS)('a failed load points to %s', async (_, path, places) => {
  expect(await placesOf(openPage(app, path))).toEqual(places)
})

test.each(COMMANDS)('a failed click points to %s on the server', async (_, button, places) => {
  const page = await openPage(app, '/commands')
  expect(await placesOf(page.click(button))).toEqual(places)
})

test.each(IN_BROWSER)('a failed click points to %s in the page', async (_, button, places) => {
  const page = await openPage(app, '/browser')
  expect(await placesOf(page.click(button))).toEqual(places)
  // The failure is thrown once.
  await page.waitFor(() => true)
})
