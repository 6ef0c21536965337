import {
  chmodSync,
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from 'node:fs'
import { join } from 'node:path'
import { list } from 'tar'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { App, CHECKOUT, dotwire } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { run } from '../support/packages.js'

const open = useBrowser()
const manifestIn = (root) => JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

function scratch(files = {}) {
  const app = new App(files)
  onTestFinished(() => app.remove())
  return app.root
}

function entriesOf(file) {
  const types = {}
  list({ file, sync: true, onReadEntry: ({ path, type }) => void (types[path] = type) })
  return types
}

// The tutorial's test installs for real. Here, links to the checkout stand in for that.
describe.each([
  ['plain', []],
  ['admin', ['--admin']],
])('the %s template', (template, flags) => {
  const app = new App({}, { admin: true })
  beforeAll(async () => {
    const created = await dotwire(['new', app.root, '--no-install', ...flags])
    expect(created).toMatchObject({ status: 0, stderr: '' })
    mkdirSync(join(app.root, 'node_modules/.bin'), { recursive: true })
    symlinkSync(CHECKOUT, join(app.root, 'node_modules/dotwire'))
    symlinkSync(app.cli, join(app.root, 'node_modules/.bin/dotwire'))
    for (const name of ['class-validator', 'tsyringe', '@types'])
      symlinkSync(join(CHECKOUT, 'node_modules', name), join(app.root, 'node_modules', name))
  })
  afterAll(() => app.remove())

  test('passes its own check and tests, and the check of an editor', async () => {
    expect(await run(app.root, 'npm', 'run', 'check')).toContain('No problems found.')
    expect(await run(app.root, 'npm', 'test')).toMatch(/pass 2\n.*fail 0\n/)
    expect(await run(app.root, join(CHECKOUT, 'node_modules/.bin/tsc'))).toBe('')
  })

  test('builds, and its form works', { timeout: 120_000 }, async () => {
    expect(await run(app.root, 'npm', 'run', 'build')).toContain('Built')
    const page = await open((await app.serve()).url)
    await page.getByRole('button', { name: 'Sign' }).click()
    await page.texts('.error:visible').toHaveLength(2)
    await page.getByLabel('Name').fill('A guest')
    await page.getByLabel('Message').fill('Hello')
    await page.getByLabel('Name').press('Enter')
    await page.texts('article').toEqual(['A guest Hello'])

    const links = await page.locator('nav a').evaluateAll((all) => all.map(({ href }) => href))
    expect(links).toHaveLength(template === 'admin' ? 3 : 1)
    for (const link of links) expect((await fetch(link)).status, link).toBe(200)
  })

  test('keeps what is made or secret out of git', async () => {
    await run(app.root, 'git', 'init', '-q')
    const listed = await run(app.root, 'git', 'status', '--porcelain')
    expect(listed).toContain('vendor/')
    expect(listed).not.toMatch(/data\/|\.dotwire|node_modules/)
  })
})

test.each([
  ['My Café (2)', 'my-cafe-2', 'cd "My Café (2)"'],
  ['a/b/商店', 'app', 'cd "a/b/商店"'],
  ['shop', 'shop', 'cd shop'],
])('the folder %s holds the package %s', async (folder, name, step) => {
  const cwd = scratch()
  const { stdout } = await dotwire(['new', folder, '--no-install'], { cwd })
  expect(stdout).toContain(`Next:\n  ${step}\n  npm install\n  npm run dev\n`)
  expect(manifestIn(join(cwd, folder)).name).toBe(name)
})

test('a new clone counts as empty', async () => {
  const cwd = scratch({ '.git/HEAD': 'ref: refs/heads/main\n' })
  const { status, stdout } = await dotwire(['new', '.', '--no-install'], { cwd })
  expect([status, stdout.includes('cd ')]).toEqual([0, false])
  expect(existsSync(join(cwd, '.git/HEAD'))).toBe(true)
})

test.each([
  ['shop', 'shop is not empty: it holds .env and 1 more. Name a new folder.'],
  ['shop/notes.txt', 'Cannot create an app in shop/notes.txt: it is a file.'],
  ['shop/notes.txt/app', 'Cannot create an app in shop/notes.txt/app: ENOTDIR'],
])('%s is refused in one line, and left as it was', async (folder, words) => {
  const cwd = scratch({ 'shop/notes.txt': 'mine', 'shop/.env': '' })
  const { status, stdout, stderr } = await dotwire(['new', folder], { cwd })
  expect(stderr).toContain(words)
  expect([status, stdout, stderr.split('\n').length]).toEqual([1, '', 2])
  expect(readdirSync(join(cwd, 'shop'))).toEqual(['.env', 'notes.txt'])
})

test('if npm fails, the files stay and the last line says what to do', async () => {
  const cwd = scratch({ 'bin/npm': '#!/bin/sh\nexit 1\n' })
  chmodSync(join(cwd, 'bin/npm'), 0o755)
  const env = { ...process.env, PATH: join(cwd, 'bin') }
  const { status, stderr } = await dotwire(['new', 'shop'], { cwd, env })
  expect(stderr).toMatch(/^dotwire: npm could not install\. Run `npm install` in .*shop again\.\n$/)
  expect(status).toBe(1)
  expect(manifestIn(join(cwd, 'shop')).name).toBe('shop')
})

test('the vendored copy has what npm would pack, also where files are hard links', async () => {
  const copy = scratch()
  for (const path of ['package.json', 'README.md', 'LICENSE', ...manifestIn(CHECKOUT).files])
    cpSync(join(CHECKOUT, path), join(copy, path), { recursive: true })
  symlinkSync(join(CHECKOUT, 'node_modules'), join(copy, 'node_modules'))
  linkSync(join(copy, 'LICENSE'), join(copy, 'docs/LICENSE'))
  await run(copy, process.execPath, 'dist/cli/main.js', 'new', 'shop', '--no-install')

  const { dependencies } = manifestIn(join(copy, 'shop'))
  const entries = entriesOf(join(copy, 'shop', dependencies.dotwire.replace('file:', '')))
  const [{ files }] = JSON.parse(await run(CHECKOUT, 'npm', 'pack', '--dry-run', '--json'))
  const paths = [...files.map(({ path }) => path), 'docs/LICENSE']
  expect(paths).toContain('templates/plain/gitignore')
  expect(paths.filter((path) => entries[`package/${path}`] !== 'File')).toEqual([])
})
