// Times a cold build of a small and of a large app, and saving a view of the large one under `dotwire dev`.
import assert from 'node:assert/strict'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { chromium } from 'playwright-core'
import { findBrowser } from '../scripts/find-browser.js'
import { writeApp } from './build/app.js'
import { peakMegabytesOf } from './build/memory.js'
import { heading, inTurns, median, ratioOf, rounded, target } from './report.js'
import { CLI } from './servers.js'
import { temporaryFolder } from './temporary-folder.js'

const [SMALL, LARGE] = [20, 200]
const ROUNDS = 3
const SAVES = 13

const folder = temporaryFolder()
const [small, large] = [SMALL, LARGE].map((count) => {
  const root = join(folder, `${count}`)
  return { root, pages: writeApp(root, count) }
})

/** `watch` is given the process while it runs. */
async function coldBuild({ root, pages }, watch) {
  rmSync(join(root, '.dotwire'), { recursive: true, force: true })
  const start = performance.now()
  const building = promisify(execFile)(process.execPath, [CLI, 'build', root])
  const watching = watch?.(building.child)
  assert.match((await building).stdout, new RegExp(`^Built ${pages.length} views`))
  return watching ?? performance.now() - start
}

async function withServer(command, { root }, use) {
  const server = spawn(process.execPath, [CLI, command, root, '--port', '0'], {
    env: { ...process.env, HOST: '', REDIS_URL: '', LOG_LEVEL: 'warn' },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const ended = once(server, 'exit')
  try {
    const url = await new Promise((resolve, reject) => {
      server.stdout.on('data', (line) => resolve(/http:\S+/.exec(line)?.[0]))
      void ended.then(() => reject(new Error(`dotwire ${command} ended.`)))
    })
    return await use(url)
  } finally {
    server.kill()
    await ended
  }
}

/** Each save adds a binding, so that the view's types and its script change too. */
async function timeToShow(tab, url, name) {
  await tab.goto(`${url}/${name}`)
  // Nobody saves in the moment that a page has loaded.
  await sleep(300)
  const file = join(large.root, `views/${name}.dothtml`)
  const added = `<p id="added">{{value: user + ' has saved'}}</p>`
  const edited = readFileSync(file, 'utf8').replace('</h1>', `</h1>${added}`)

  const reloaded = tab.waitForEvent('load')
  const savedAt = Date.now()
  writeFileSync(file, edited)
  await reloaded
  assert.equal(await tab.textContent('#added'), 'Ada has saved')
  // By then the page's modules have run. The page's own clock leaves out the driver's delay.
  const startedAt = await tab.evaluate(
    () =>
      performance.timeOrigin +
      performance.getEntriesByType('navigation')[0].domContentLoadedEventEnd,
  )
  return startedAt - savedAt
}

async function gzippedScriptBytes(tab, url) {
  const scripts = []
  tab.on('response', (response) => {
    if (response.request().resourceType() === 'script') scripts.push(response.body())
  })
  await tab.goto(url, { waitUntil: 'networkidle' })
  await tab.getByRole('textbox').fill('Grace')
  await tab.getByRole('button').click()
  await tab.getByText('AdaGrace').waitFor()
  return (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0)
}

const apps = { small, large }
const times = await inTurns(apps, ROUNDS, (app) => coldBuild(app))
const memory = await inTurns(apps, 1, (app) => coldBuild(app, peakMegabytesOf))

const browser = await chromium.launch({ executablePath: await findBrowser() })
async function openTab() {
  const tab = await browser.newPage()
  tab.on('pageerror', assert.fail)
  return tab
}
const bytes = await withServer('start', large, async (url) =>
  gzippedScriptBytes(await openTab(), url),
)
const saves = await withServer('dev', large, async (url) => {
  const tab = await openTab()
  const results = []
  // An odd step, so that the kinds of page take turns.
  const names = large.pages.filter((_, index) => index % 15 === 1).slice(0, SAVES)
  for (const name of names) results.push(await timeToShow(tab, url, name))
  return results
})
await browser.close()

heading(`A cold \`dotwire build\`, median of ${ROUNDS}`)
console.table(
  Object.fromEntries(
    Object.entries(apps).map(([name, { pages }]) => [
      `${pages.length} views`,
      { seconds: rounded(median(times[name]) / 1000), 'peak MB': Math.round(memory[name][0]) },
    ]),
  ),
)
target('Ten times the views, time', ratioOf(times.large, times.small), { atMost: 12 })
target('Ten times the views, memory', ratioOf(memory.large, memory.small), { atMost: 12 })

heading(`Saving one of ${LARGE} views, until its page has started again in Chromium`)
const [fastest, typical, slowest] = [Math.min(...saves), median(saves), Math.max(...saves)].map(
  Math.round,
)
console.log(`${typical} ms, median of ${SAVES} views (${fastest} to ${slowest}). The aim is 150.`)
target('A save, as a share of the cold build', median(saves) / median(times.large), { atMost: 0.1 })

heading(`A plain page in the app of ${LARGE} views`)
target('Bytes of gzipped script, Knockout included', bytes, { atMost: 40_000 })
