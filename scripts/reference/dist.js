import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { sorted } from './sorted.js'

const forwardSlashes = (path) => path.replaceAll('\\', '/')

export const DIST = forwardSlashes(fileURLToPath(new URL('../../dist/', import.meta.url)))

/** The paths of the files within a folder, which by default are the compiled modules. */
export const filesIn = (folder = DIST, extension = '.js') =>
  sorted(readdirSync(folder, { recursive: true }).map(forwardSlashes)).filter(
    (path) => path.endsWith(extension) && !path.includes('swagger-ui'),
  )

/** Each text that the first group of `pattern` matches in those files, once. */
export function matchesIn(pattern, folder = DIST, extension = '.js') {
  const texts = filesIn(folder, extension).map((path) => readFileSync(folder + path, 'utf8'))
  return sorted(new Set(texts.flatMap((text) => [...text.matchAll(pattern)].map(([, it]) => it))))
}
