import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { tmpdir } from 'node:os'
import { join, posix } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { fromBufferPromise } from 'yauzl'
import { CHECKOUT } from '../support/app.js'

const folder = mkdtempSync(join(tmpdir(), 'dotwire-vsix-'))
const files = new Map()
const read = (path) => files.get(posix.join('extension', path))
let manifest

beforeAll(async () => {
  const vsix = join(folder, 'dotwire.vsix')
  execFileSync(process.execPath, [join(CHECKOUT, 'scripts/package-vscode.js'), vsix])
  const zip = await fromBufferPromise(readFileSync(vsix))
  for await (const entry of zip.eachEntry()) {
    const chunks = await (await zip.openReadStreamPromise(entry)).toArray()
    files.set(entry.fileName, Buffer.concat(chunks).toString())
  }
  manifest = JSON.parse(read('package.json'))
})
afterAll(() => rmSync(folder, { recursive: true }))

test('the package holds what its manifest names, its papers, and nothing else', () => {
  const { languages, grammars } = manifest.contributes
  const named = [manifest.main, languages[0].configuration, grammars[0].path]
  const papers = ['package.json', 'readme.md', 'LICENSE.txt', 'NOTICES.txt']
  expect(new Set([...files.keys()].filter((path) => path.startsWith('extension/')))).toEqual(
    new Set([...named, ...papers].map((path) => posix.join('extension', path))),
  )
  expect(JSON.parse(read(grammars[0].path)).scopeName).toBe(grammars[0].scopeName)
})

test('its code needs only the editor and Node, and has each command of the manifest', () => {
  const code = read(manifest.main)
  const required = [...code.matchAll(/\brequire\("([^"]+)"\)/g)].map(([, name]) => name)
  expect(new Set(required.filter((name) => !isBuiltin(name)))).toEqual(new Set(['vscode']))
  for (const { command } of manifest.contributes.commands) {
    expect(code.includes(`registerCommand("${command}"`), command).toBe(true)
  }
})

test('it carries the licences of the packages in its code', () => {
  expect(read('NOTICES.txt')).toMatch(/^vscode-languageclient\n\nCopyright/m)
})

test('it asks for the VS Code whose types it is checked with', () => {
  const own = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'))
  expect(manifest.engines.vscode).toBe(`^${own.devDependencies['@types/vscode'].slice(1)}.0`)
})
