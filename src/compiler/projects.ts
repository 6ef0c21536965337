import { MarkupFiles, type MarkupFile } from './2-resolve/markup-files.js'
import type { Project } from './2-resolve/position.js'
import type { App } from './app/app.js'
import type { Config } from './app/read-code.js'
import { isSupplied, seesSupplement } from './supplement.js'

/** Gives what the view at a path can use. Most of an app's views know nothing of its supplement. */
export function projectsOf(
  app: App,
  { options, library, files: controls }: Config,
  markup: ReadonlyMap<string, MarkupFile>,
): (path: string) => Project {
  const { root, describer, supplement } = app
  const shared = { root, options, describer, library, symbolsIn: app.symbolsIn.bind(app) }
  const own = new Map([...markup].filter(([path]) => !isSupplied(supplement, path)))
  const alone = new MarkupFiles(own, controls)
  const together = new MarkupFiles(markup, new Map([...controls, ...(supplement?.controls ?? [])]))
  return (path) => ({ ...shared, files: seesSupplement(supplement, path) ? together : alone })
}
