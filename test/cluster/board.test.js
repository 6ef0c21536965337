import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { openWatched } from '../live/watch-socket.js'
import { App, CHECKOUT } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { describeWithRedis } from '../support/redis.js'
import { usePair } from './desk.js'

const board = new App(`${CHECKOUT}/samples/board`)
beforeAll(() => board.build())
afterAll(() => board.remove())
const open = useBrowser()

const tasksIn = (page, column) => page.texts(`[aria-label="${column}"] li > span`)

describeWithRedis('samples/board on two nodes', (redis) => {
  const env = () => ({ REDIS_URL: redis.url, BOARD_FOLDER: join(board.root, 'data/tasks') })
  const { nodes } = usePair(board, env)

  test('is one board', async () => {
    const pages = nodes.map(({ url }) => openWatched(open, url, 'subscribed'))
    const [first, second] = await Promise.all(pages)
    await first.getByLabel('New task').fill('Fetch cables')
    await first.keyboard.press('Enter')
    await second.getByLabel('Move Fetch cables on').click()
    await tasksIn(first, 'Doing').toEqual(['Test the projector', 'Fetch cables'])
    await first.getByLabel('Remove Print the badges').click()
    await tasksIn(second, 'To do').toEqual(['Order the signage'])
    expect(await second.locator('.dotwire-failure').count()).toBe(0)
  })
})
