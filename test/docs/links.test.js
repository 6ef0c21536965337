import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { CHECKOUT } from '../support/app.js'
import { PAGES, read, withoutFences } from '../support/manual.js'

test('every link within the manual leads to a file and a heading', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = PAGES.flatMap((page) =>
    [...withoutFences(read(page)).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page
        const isGood =
          existsSync(join(CHECKOUT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        return isGood ? [] : `${page}: ${link}`
      },
    ),
  )
  expect(broken).toEqual([])
})

test('the README lists every page of the manual', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([])
})
