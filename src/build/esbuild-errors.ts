import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { BuildFailure } from 'esbuild'
import type { App } from '../compiler/app/app.js'
import { bundleFailed } from '../compiler/diagnostics/app.js'
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js'

/** esbuild's errors, in the compiler's form. Any other error is thrown again. */
export function diagnosticsOf(error: unknown, app: App): Diagnostic[] {
  const { errors } = error as Partial<BuildFailure>
  if (!errors?.length) throw error
  return errors.map(({ text: message, location }) => {
    const fileName = resolve(app.root, location?.file ?? 'views')
    const text = location && existsSync(fileName) ? readFileSync(fileName, 'utf8') : ''
    const linesBefore = text.split('\n').slice(0, (location?.line ?? 1) - 1)
    const start = linesBefore.reduce((sum, line) => sum + line.length + 1, location?.column ?? 0)
    const span = { start, end: start + (location?.length ?? 0) }
    return app.diagnosticAt({ fileName, text, span }, bundleFailed(message))
  })
}
