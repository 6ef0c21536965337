import { expect } from 'vitest'

/** Signs in whoever the header `x-user` names. */
export const CONFIG = `import { defineApp } from 'dotwire'
  export default defineApp({
    middleware: [(request, _response, next) => {
      const id = request.get('x-user')
      if (id) request.user = { id }
      next()
    }],
  })`

export const box = (id, binding = id, more = '') =>
  `<dot:TextBox id="${id}" Text="{value: ${binding}}" ${more} />`

export const button = (id, command = `${id}()`, more = '') =>
  `<dot:Button id="${id}" Text="${id}" Click="{command: ${command}}" ${more} />`

/** Replaces the build under the pages that are open, and restarts the server. */
export async function deploy(app, files, env) {
  app.write(files)
  await app.build()
  await app.serve('start', env)
}

export const valuesOf = (page, selector) =>
  expect.poll(() => page.locator(selector).evaluateAll((all) => all.map(({ value }) => value)))

/** Waits until the command that `action` starts has been answered, and its answer applied. */
export async function answered(page, action) {
  await Promise.all([page.waitForResponse((it) => it.request().method() === 'POST'), action()])
  await page.locator('#busy').waitFor({ state: 'detached' })
}

export const BUSY = '<i id="busy" IncludeInPage="{value: _page.IsPostbackRunning}"></i>'
