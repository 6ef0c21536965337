// Whether a tab that stays open keeps anything of the pages and the rows that it has shown.
// An argument sets the number of steps: 1000 is enough to show a leak.
import { launchBrowser } from '../test/support/launch-browser.js'
import { openBareTab } from './browser/bare-tab.js'
import { memoryOf } from './browser/memory.js'
import { heading, target } from './report.js'
import { serveDotwire } from './servers.js'

const STEPS = Number(process.argv[2] ?? 10_000)
/** Growth is counted from the first, by when the browser's own bounded lists, such as its history, are full. */
const CHECKPOINTS = 5

/** Runs in the page. Each step edits a row, clicks, and waits until the page shows the outcome. */
function installSteps() {
  const find = (selector) => document.querySelector(selector)
  const until = (isDone) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(
        reject,
        30_000,
        new Error(`The page never came to ${isDone.toString()}`),
      )
      const observer = new MutationObserver(() => {
        if (!isDone()) return
        clearTimeout(timer)
        observer.disconnect()
        resolve()
      })
      observer.observe(document, { subtree: true, childList: true, attributes: true })
    })

  function editRow() {
    const input = find('p input')
    input.value += '!'
    for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, { bubbles: true }))
  }

  window.steps = {
    'SPA navigations'() {
      const isOnTasks = Boolean(find('#replace'))
      if (isOnTasks) editRow()
      find(isOnTasks ? '#about' : '#tasks').click()
      return until(() => find(isOnTasks ? 'h1' : '#replace') && !find('[aria-busy]'))
    },
    async 'list replacements'() {
      const nextId = `${Number(find('b').textContent) + 2}`
      editRow()
      find('#replace').click()
      await until(() => find('b').textContent === nextId)
      // A click before the command has ended would count as a double click.
      await new Promise((resolve) => setTimeout(resolve))
    },
  }
}

async function repeat(name, count) {
  for (let step = 0; step < count; step++) await window.steps[name]()
}

const url = await serveDotwire('browser/spa')
// Compiled code comes and goes by hundreds of kilobytes, which would hide a leak.
const browser = await launchBrowser(['--js-flags=--jitless --no-flush-bytecode'])

async function checkpointsOf(name) {
  const tab = await openBareTab(browser, url)
  // A full load would lose these, and so fail the run.
  await tab.run(installSteps)
  const checkpoints = {}
  const count = STEPS / CHECKPOINTS
  for (let done = count; done <= STEPS; done += count) {
    await tab.run(repeat, name, count)
    checkpoints[done] = await memoryOf(tab)
  }
  return checkpoints
}

const names = ['SPA navigations', 'list replacements']
const results = await Promise.all(names.map(checkpointsOf))
for (const [index, name] of names.entries()) {
  heading(`What a tab keeps after a forced collection, by the number of ${name}`)
  console.table(results[index])
  const [first, ...later] = Object.values(results[index])
  const growthOf = (what) => later.at(-1)[what] - first[what]
  const steps = STEPS - STEPS / CHECKPOINTS
  // Even a reference takes four.
  target(`${name}, bytes of heap kept by each`, growthOf('bytes') / steps, { atMost: 2 })
  target(`${name}, DOM nodes gained`, growthOf('nodes'), { atMost: 0 })
  target(`${name}, listeners gained`, growthOf('listeners'), { atMost: 0 })
}

await browser.close()
process.exit()
