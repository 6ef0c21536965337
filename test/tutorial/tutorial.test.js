import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { CHECKOUT } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { read } from '../support/manual.js'
import {
  INSTALL_TIMEOUT,
  packTarball,
  run,
  snapshotRepository,
  USER_ENV,
} from '../support/packages.js'
import { IN_THE_BROWSER } from './in-the-browser.js'
import { Reader, sectionsOf } from './reader.js'

const TUTORIAL = read('docs/tutorial.md')
const { TEST_NODE_24 } = process.env
const INSTALLS = { timeout: INSTALL_TIMEOUT }

const open = useBrowser()

/** An empty folder outside the checkout. The port is the only thing that is not the page's. */
function newReader(node = process.execPath) {
  const scratch = mkdtempSync(join(tmpdir(), 'dotwire-tutorial-'))
  const reader = new Reader(join(scratch, 'empty'), {
    ...USER_ENV,
    PATH: dirname(node) + delimiter + process.env.PATH,
    PORT: '0',
    HOST: '',
    DATABASE_URL: '',
    REDIS_URL: '',
  })
  mkdirSync(reader.folder)
  onTestFinished(async () => {
    await reader.stopServer()
    rmSync(scratch, { recursive: true, force: true })
  }, INSTALL_TIMEOUT)
  return reader
}

async function followTutorial(reader, text = TUTORIAL) {
  const tabs = []
  const openTab = async (url) => {
    // A request waits while `dev` compiles.
    const tab = await open(url, { before: (page) => page.setDefaultTimeout(120_000) })
    tabs.push(tab)
    return tab
  }
  for (const { title, blocks } of sectionsOf(text)) {
    if (title === 'Deploy it') await reader.stopServer()
    for (const [index, block] of blocks.entries()) await reader.follow(block, blocks[index + 1])
    await IN_THE_BROWSER[title]?.({ reader, open: openTab })
    // A tab that stayed open would load, and report, the mistake that a later section makes.
    for (const tab of tabs.splice(0)) await tab.close()
  }
  return JSON.parse(readFileSync(join(reader.folder, 'package.json'), 'utf8')).dependencies.dotwire
}

test('each check in the browser belongs to a section', () => {
  const titles = sectionsOf(TUTORIAL).map(({ title }) => title)
  expect(titles).toEqual(expect.arrayContaining(Object.keys(IN_THE_BROWSER)))
})

test('the tutorial works word for word from the tarball', INSTALLS, async () => {
  const reader = newReader()
  await packTarball(reader.folder)
  expect(await followTutorial(reader)).toMatch(/^file:vendor\/dotwire-.*\.tgz$/)
})

test('it works from a git URL, and the app depends on that commit', INSTALLS, async () => {
  const reader = newReader()
  const repository = join(reader.folder, '../repository')
  const url = await snapshotRepository(repository)
  const commit = (await run(repository, 'git', 'rev-parse', 'HEAD')).trim()
  const fromGit = TUTORIAL.replace(/--package \S+/, `--package ${url}`)
  expect(await followTutorial(reader, fromGit)).toBe(`${url}#${commit}`)
})

test.runIf(TEST_NODE_24)('it works on the Node 24 at TEST_NODE_24', INSTALLS, async () => {
  expect(await run(CHECKOUT, TEST_NODE_24, '--version')).toMatch(/^v24\./)
  const reader = newReader(TEST_NODE_24)
  await packTarball(reader.folder)
  expect(await followTutorial(reader)).toMatch(/^file:vendor/)
})
