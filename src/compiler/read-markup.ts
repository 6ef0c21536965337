import { readdirSync, statSync } from 'node:fs'
import { decodeSource } from './1-parse/decode.js'
import { parse } from './1-parse/parse.js'
import type { MarkupFile } from './2-resolve/markup-files.js'
import { reporter, type Diagnostic } from './diagnostics/diagnostic.js'
import { forwardSlashes } from './package-paths.js'
import { readSource, type Unsaved } from './unsaved.js'

export interface ParsedFile extends MarkupFile {
  readonly bytes: Buffer
  readonly diagnostics: readonly Diagnostic[]
}

export const isMarkup = (path: string): boolean => /\.dot(html|master|control)$/.test(path)

export function viewPaths(root: string, unsaved: Unsaved = new Map()): string[] {
  const stats = (path: string) => statSync(`${root}/${path}`, { throwIfNoEntry: false })
  const saved = stats('views')?.isDirectory()
    ? readdirSync(`${root}/views`, { recursive: true, encoding: 'utf8' })
    : []
  return [...new Set([...saved.map((path) => `views/${forwardSlashes(path)}`), ...unsaved.keys()])]
    .filter((path) => path.startsWith('views/') && isMarkup(path) && !path.includes('/.'))
    .filter((path) => unsaved.has(path) || stats(path)?.isFile())
    .sort()
}

/** A file in the wrong encoding is not parsed: its syntax errors would hide the cause. */
export function parseFile(path: string, bytes: Buffer): ParsedFile {
  const diagnostics: Diagnostic[] = []
  const file = decodeSource(path, bytes, diagnostics)
  const markup = diagnostics.length === 0 ? parse(file, reporter(file, diagnostics)) : undefined
  return { file, markup, bytes, diagnostics }
}

/** A file that has not changed is the same object as it was `before`. */
export function readMarkup(
  root: string,
  paths: readonly string[],
  before: ReadonlyMap<string, ParsedFile>,
  supplied: ReadonlyMap<string, Buffer> = new Map(),
  unsaved: Unsaved = new Map(),
): Map<string, ParsedFile> {
  return new Map(
    [...new Set([...paths, ...supplied.keys()])].map((path) => {
      const bytes = supplied.get(path) ?? readSource(root, path, unsaved)
      const known = before.get(path)
      return [path, known?.bytes.equals(bytes) ? known : parseFile(path, bytes)]
    }),
  )
}
