import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { undocumentedControls } from '../scripts/reference/controls.js'
import { REFERENCES, textOf } from '../scripts/reference/pages.js'
import { CHECKOUT, diagnosticsOf } from './support/app.js'

const PAGES = [
  'README.md',
  ...readdirSync(join(CHECKOUT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const read = (page) => readFileSync(join(CHECKOUT, page), 'utf8')

/** The examples that are whole files, which name their paths on their fences. */
const examplesIn = (page) =>
  Object.fromEntries(
    [...read(page).matchAll(/^```\w+ (\S+\.\w+)\n(.*?)^```$/gms)].map(([, path, text]) => [
      path,
      text,
    ]),
  )

const withExamples = PAGES.filter((page) => Object.keys(examplesIn(page)).length > 0)

test('the manual has examples to compile', () => {
  expect(withExamples).toContain('README.md')
})

test.each(withExamples)('the examples of %s compile as one app', async (page) => {
  expect(await diagnosticsOf({ 'views/.keep': '', ...examplesIn(page) }, { admin: true })).toEqual(
    [],
  )
})

test.each(Object.keys(REFERENCES))('%s is what the code says', async (page) => {
  expect(read(page), 'The page is stale. Run `npm run docs`').toBe(await textOf(page))
})

test('every control has a description', () => {
  expect(undocumentedControls()).toEqual([])
})

test('every link within the manual leads to a file and a heading', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = PAGES.flatMap((page) =>
    [
      ...read(page)
        .replace(/^```.*?^```$/gms, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page
      const isGood =
        existsSync(join(CHECKOUT, target)) && (!anchor || anchorsOf(target).includes(anchor))
      return isGood ? [] : `${page}: ${link}`
    }),
  )
  expect(broken).toEqual([])
})

test('the README lists every page of the manual', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([])
})
