import type { Markup } from '../1-parse/markup-tree.js'
import type { AppSymbols } from '../app/app-symbols.js'
import type { ControlLibrary } from '../authoring/define-control.js'
import type { Report } from '../diagnostics/diagnostic.js'
import type { SourceFile } from '../source-file.js'
import { attachedProperties, COMMON_PROPERTIES } from './common-properties.js'
import { resolveDirectives } from './directives.js'
import { resolveNodes } from './elements.js'
import type { Resolution } from './position.js'
import type { Scope, View } from './view-tree.js'

export function resolve(
  file: SourceFile,
  markup: Markup,
  project: { symbols: AppSymbols; library: ControlLibrary },
  report: Report,
): View {
  const { symbols, library } = project
  const heading = resolveDirectives(file, markup.directives, symbols, report)

  const root: Scope = { kind: 'root' }
  const sharedProperties = { ...COMMON_PROPERTIES, ...attachedProperties(library) }
  const resolution: Resolution = {
    file,
    library,
    sharedProperties,
    report,
    scopes: [root],
    bindings: [],
  }
  const nodes = resolveNodes(markup.nodes, {
    resolution,
    scope: root,
    conditions: [],
    inherited: new Map(),
  })

  return { file, ...heading, root, scopes: resolution.scopes, bindings: resolution.bindings, nodes }
}
