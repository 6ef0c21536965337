import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { launchBrowser } from './launch-browser.js'

/**
 * Gives `open(url, options)`, which opens a tab with cookies of its own. A test fails if its tabs
 * log an error or break the Content-Security-Policy, unless it takes those out of `page.problems`.
 *
 * - `page.posts` has the body of each postback and static call.
 * - `page.text(selector)`, `page.texts(selector)` and `page.value(selector)` are assertions that
 *   wait: `await page.text('#total').toBe('42')`.
 * - `page.holdAnswers()` delays answers until the function that it gives is called.
 * - With the option `holdsScripts`, the page has no script until `page.loadScripts()`.
 * - `page.nodesChangedBy(action)` lists the nodes that are added, removed or rewritten meanwhile.
 */
export function useBrowser() {
  let browser
  const pages = []
  beforeAll(async () => {
    browser = await launchBrowser()
  })
  afterEach(async () => {
    const opened = pages.splice(0)
    for (const page of opened) await page.context().close()
    expect(opened.flatMap(({ problems }) => problems)).toEqual([])
  })
  afterAll(() => browser?.close())

  return async (url, { before, holdsScripts, ...options } = {}) => {
    const page = await (await browser.newContext(options)).newPage()
    pages.push(observed(page))
    page.setDefaultTimeout(15_000)
    await before?.(page)
    await (holdsScripts ? gotoWithoutScripts(page, url) : page.goto(url))
    return page
  }
}

async function gotoWithoutScripts(page, url) {
  const release = await hold(page, (request) => request.resourceType() === 'script')
  await page.goto(url, { waitUntil: 'commit' })
  await page.waitForFunction(() => document.readyState !== 'loading')
  page.loadScripts = async () => {
    release()
    await page.waitForLoadState()
  }
}

async function hold(page, isHeld) {
  let release
  const released = new Promise((resolve) => (release = resolve))
  await page.route('**', async (route) => {
    if (isHeld(route.request())) await released
    await route.fallback()
  })
  return release
}

async function nodesChangedBy(page, action) {
  const changes = await page.evaluateHandle(() => {
    const found = []
    const note = ({ type, target, addedNodes, removedNodes }) => {
      const nodes = type === 'childList' ? [...addedNodes, ...removedNodes] : [target]
      found.push(...nodes.map((node) => node.outerHTML ?? `"${node.data}" in ${target.nodeName}`))
    }
    const everywhere = { subtree: true, childList: true, characterData: true }
    new MutationObserver((records) => records.forEach(note)).observe(document, everywhere)
    return found
  })
  await action()
  return changes.jsonValue()
}

function observed(page) {
  const problems = []
  const posts = []
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
  // An error that the browser itself has made, as in `response.json()`, comes with no stack.
  page.on('pageerror', (error) => problems.push(error.stack || error.message))
  page.on('request', (request) => request.method() === 'POST' && posts.push(request.postData()))

  const tidy = (text) => text.replace(/\s+/g, ' ').trim()
  return Object.assign(page, {
    problems,
    posts,
    text: (selector) => expect.poll(async () => tidy(await page.textContent(selector))),
    texts: (selector) =>
      expect.poll(async () => (await page.locator(selector).allTextContents()).map(tidy)),
    value: (selector) => expect.poll(() => page.inputValue(selector)),
    /** Chromium logs each 4xx and 5xx itself. */
    expectFailedRequests: async (count = 1) => {
      await expect
        .poll(() => problems)
        .toEqual(Array(count).fill(expect.stringMatching(/^Failed to load/)))
      problems.length = 0
    },
    holdAnswers: () => hold(page, (request) => request.method() === 'POST'),
    nodesChangedBy: (action) => nodesChangedBy(page, action),
  })
}
