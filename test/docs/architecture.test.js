import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CHECKOUT } from '../support/app.js'
import { read } from '../support/manual.js'

const named = [...read('docs/architecture.md').matchAll(/`([\w./-]+)`/g)].map(([, name]) => name)

const foldersIn = (path) =>
  readdirSync(join(CHECKOUT, path), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)

test('the architecture names each folder of the source, and each in those', () => {
  const words = named.flatMap((name) => name.split('/'))
  const folders = foldersIn('src').flatMap((top) => [
    [top],
    // One for each control.
    ...(top === 'controls' ? [] : foldersIn(`src/${top}`).map((inner) => [top, inner])),
  ])
  expect(folders).toContainEqual(['server', 'pipeline'])
  expect(folders.filter((path) => !words.includes(path.at(-1)))).toEqual([])
})

test('each file that it names exists', () => {
  const paths = ['src', 'scripts', 'test'].flatMap((top) =>
    readdirSync(join(CHECKOUT, top), { recursive: true }).map((path) => join(CHECKOUT, top, path)),
  )
  const files = named.filter((name) => /\.[jt]s$/.test(name))
  expect(files).toContain('compiler/compile.ts')
  expect(files.filter((file) => !paths.some((path) => path.endsWith(file)))).toEqual([])
})
