import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { CHECKOUT } from './app.js'

export const PAGES = [
  'README.md',
  ...readdirSync(join(CHECKOUT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

export const read = (page) => readFileSync(join(CHECKOUT, page), 'utf8')

const FENCE = /^( *)(`{3,}|~{3,})(.*)\n([^]*?)^ *\2$/gm

export const withoutFences = (markdown) => markdown.replace(FENCE, '')

/** "ts app/a.ts" on a fence names the `path` of a whole file, and "ts in app/a.ts" a `host`. */
export const fencesIn = (markdown) =>
  [...markdown.matchAll(FENCE)].map(({ 1: indent, 3: info, 4: text, index }) => ({
    line: markdown.slice(0, index).split('\n').length,
    language: info.split(' ')[0],
    path: info.match(/^\w+ (\S+\.\w+)$/)?.[1],
    host: info.match(/^\w+ in (\S+\.\w+)$/)?.[1],
    text: text.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }))

/** The examples of a page that are whole files, by their paths. */
export const filesIn = (page) =>
  Object.fromEntries(fencesIn(read(page)).flatMap(({ path, text }) => (path ? [[path, text]] : [])))
