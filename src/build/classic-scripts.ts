import { basename } from 'node:path'
import { build } from 'esbuild'
import { shortHash } from '../compiler/4-emit/hash.js'

/** A file's name without its extension, in letters that need no escaping in a URL. */
export const stemOf = (file: string): string =>
  basename(file)
    .replace(/\.\w+$/, '')
    .replace(/[^\w-]+/g, '-')

export const scriptName = (stem: string, text: string): string => `${stem}-${shortHash(text)}.js`

/** Not bundled, since that would wrap it, and its top-level names are meant to be global. */
export async function compileClassic(file: string, root: string, isDev: boolean): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [file],
    absWorkingDir: root,
    write: false,
    target: 'es2022',
    minify: !isDev,
    legalComments: 'eof',
    logLevel: 'silent',
    tsconfigRaw: {},
  })
  return outputFiles[0]!.text
}
