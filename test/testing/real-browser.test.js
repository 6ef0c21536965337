import { expect, onTestFinished, test } from 'vitest'
import { startApp } from '../../dist/testing/index.js'
import { App } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const open = useBrowser()

test('an app closes while a real browser still has a socket to it', async () => {
  const folder = new App({
    'dotwire.config.ts': `import { defineApp } from 'dotwire'
      export default defineApp({ postBacksOverSocket: true })`,
    'counter.ts': 'export class Counter { count = 0; add() { this.count++ } }',
    'views/index.dothtml': `@viewModel Counter
      <dot:Button Text="Add" Click="{command: add()}" /><output>{{value: count}}</output>`,
  })
  onTestFinished(() => folder.remove())
  const app = await startApp(folder.root)

  const sockets = []
  const before = (page) => page.on('websocket', (socket) => sockets.push(socket))
  const page = await open(app.url, { before })
  await expect.poll(() => sockets).toHaveLength(1)
  const [socket] = sockets
  await page.click('input')
  await page.text('output').toBe('1')
  expect(socket.isClosed()).toBe(false)

  await app.close()
  await expect.poll(() => socket.isClosed()).toBe(true)
  await page.close()
  // It has tried to connect again.
  page.problems.length = 0
})
