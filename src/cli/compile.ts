import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildOnce } from '../build/builder.js'
import { writeBuild } from '../build/write-build.js'
import { BUILD_FOLDER } from '../common/manifest.js'
import { hasErrors, type Diagnostic } from '../compiler/diagnostics/diagnostic.js'
import { formatDiagnostic, toJson } from '../compiler/diagnostics/format.js'
import { parseFile } from '../compiler/read-markup.js'
import { UsageError } from './usage-error.js'

interface Flags {
  readonly json?: boolean
}

const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`

export async function build(root: string): Promise<void> {
  const { diagnostics, files, viewCount, model } = await buildOnce(root)
  if (diagnostics.length > 0) print(diagnostics, {})
  if (!files) return
  writeBuild(join(root, BUILD_FOLDER), files)
  const own = model?.entities.filter(({ isBuiltIn }) => !isBuiltIn)
  const entities = own ? ` and ${counted(own.length, 'entity', 'entities')}` : ''
  console.log(`Built ${counted(viewCount, 'view')}${entities} into ${join(root, BUILD_FOLDER)}`)
}

export async function check(root: string, flags: Flags): Promise<void> {
  print((await buildOnce(root, 'ifExtended')).diagnostics, flags)
}

export function checkSyntax(paths: readonly string[], flags: Flags): void {
  if (paths.length === 0) throw new UsageError('check --syntax needs at least one file.')
  const diagnostics = paths.flatMap((path) => parseFile(path, readBytes(path)).diagnostics)
  print(diagnostics, flags)
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path)
  } catch (cause) {
    throw new Error(`Cannot read ${path}: ${(cause as Error).message}`, { cause })
  }
}

function print(diagnostics: readonly Diagnostic[], { json }: Flags): void {
  if (hasErrors(diagnostics)) process.exitCode = 1
  if (json) return console.log(JSON.stringify(diagnostics.map(toJson)))

  for (const diagnostic of diagnostics) console.log(formatDiagnostic(diagnostic))
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  const summary = `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}.`
  console.log(diagnostics.length === 0 ? 'No problems found.' : summary)
}
