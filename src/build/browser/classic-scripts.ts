import { basename } from 'node:path'
import { build } from 'esbuild'
import { BROWSER_FOLDER } from '../../common/manifest.js'
import type { Script } from '../source-maps.js'

/** A file's name without its extension, in letters that need no escaping in a URL. */
export const stemOf = (file: string): string =>
  basename(file)
    .replace(/\.\w+$/, '')
    .replace(/[^\w-]+/g, '-')

/** Not bundled, since that would wrap it, and its top-level names are meant to be global. */
export async function compileClassic(
  file: string,
  root: string,
  isMapped: boolean,
): Promise<Script> {
  const { outputFiles } = await build({
    entryPoints: [file],
    absWorkingDir: root,
    outdir: BROWSER_FOLDER,
    write: false,
    target: 'es2022',
    minify: !isMapped,
    sourcemap: isMapped && 'external',
    legalComments: 'eof',
    logLevel: 'silent',
    tsconfigRaw: {},
  })
  const textOf = (end: string) => outputFiles.find(({ path }) => path.endsWith(end))?.text
  return { code: textOf('.js')!, map: textOf('.map') }
}
