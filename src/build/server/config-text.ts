import type { App } from '../../compiler/app/app.js'

/** The config's text with only some of its options. Imports that only the others used then go too. */
export function configWith(app: App, isKept: (option: string) => boolean): Map<string, string> {
  let text = app.program.textOf(app.configFile)
  for (const { name, span } of app.configOptions.toReversed()) {
    if (name === undefined || isKept(name)) continue
    const lineBreaks = text.slice(span.start, span.end).replace(/[^\n]/g, '')
    text = `${text.slice(0, span.start)}...{}${lineBreaks}${text.slice(span.end)}`
  }
  return new Map([[app.configFile, text]])
}
