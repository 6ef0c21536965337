import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { BuildFailure } from 'esbuild'
import { decodeSource } from '../compiler/1-parse/decode.js'
import type { App } from '../compiler/app/app.js'
import { bundleFailed } from '../compiler/diagnostics/app.js'
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js'
import { offsetAt } from '../compiler/source-file.js'

export const isBundlingError = (error: unknown): error is BuildFailure =>
  (error as Partial<BuildFailure> | undefined)?.errors?.[0]?.text !== undefined

/** esbuild's errors, in the compiler's form. Any other error is thrown again. */
export function diagnosticsOf(error: unknown, app: App): Diagnostic[] {
  if (!isBundlingError(error)) throw error
  return error.errors.map(({ text: message, location }) => {
    const fileName = resolve(app.root, location?.file ?? 'views')
    const bytes = location && existsSync(fileName) ? readFileSync(fileName) : Buffer.alloc(0)
    const { text } = decodeSource(fileName, bytes, [])
    const { line = 1, column = 0, length = 0, lineText = '' } = location ?? {}
    const lineStart = offsetAt(text, { line, column: 1 })
    // esbuild counts columns in bytes.
    const offsetOf = (byte: number) =>
      lineStart + Buffer.from(lineText).toString('utf8', 0, byte).length
    const span = { start: offsetOf(column), end: offsetOf(column + length) }
    return app.diagnosticAt({ fileName, text, span }, bundleFailed(message))
  })
}
