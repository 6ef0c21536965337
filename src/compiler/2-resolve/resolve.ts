import type { Markup } from '../1-parse/markup-tree.js'
import { reporter, type Diagnostic } from '../diagnostics/diagnostic.js'
import { restClientsOf } from '../scripts/rest-clients.js'
import type { SourceFile } from '../source-file.js'
import { attachedProperties, COMMON_PROPERTIES } from './common-properties.js'
import { Heading } from './directives.js'
import { resolveNodes } from './elements.js'
import { MarkupControl } from './markup-controls.js'
import { withinMasters } from './masters.js'
import { moduleNodes } from './module-nodes.js'
import type { Position, Project, Resolution } from './position.js'
import { Sources } from './sources.js'
import type { Scope, View } from './view-tree.js'

/** A master or a markup control is resolved on its own too, so that it is checked before any page uses it. */
export function resolve(
  file: SourceFile,
  parsed: Markup,
  project: Project,
  answers: Resolution['answers'],
  diagnostics: Diagnostic[],
): View {
  const root: Scope = { kind: 'root' }
  const sources = new Sources(file.path)
  const restClients = restClientsOf(project.options, project.root)
  const resolution: Resolution = {
    ...project,
    sources,
    sharedProperties: { ...COMMON_PROPERTIES, ...attachedProperties(project.library) },
    report: reporter(sources, diagnostics),
    declarations: [],
    scopes: [root],
    bindings: [],
    answers,
    questions: [],
    generation: { names: new Map(), types: new Map(), requirements: [] },
    modules: new Set([...restClients.values()].map(({ module }) => module)),
    moduleUses: 0,
  }

  const markup = sources.include(file, parsed)
  const control = file.path.endsWith('.dotcontrol')
    ? new MarkupControl({ file, markup: parsed }, resolution)
    : undefined
  const heading = control?.heading ?? new Heading(file, markup.directives, resolution)
  const position: Position = {
    resolution,
    unit: { heading, root },
    scope: root,
    conditions: [],
    inherited: new Map(),
  }
  project.observer?.view(position)
  const nodes = control
    ? control.resolveBody(new Map(), position, undefined, resolveNodes).nodes
    : [...moduleNodes(position), ...withinMasters(markup.nodes, position, resolveNodes)]

  const { declarations, scopes, bindings, questions, generation } = resolution
  const route = file.path.endsWith('.dothtml') ? heading.route : undefined
  return {
    file: sources,
    route,
    viewModel: heading.viewModel,
    declarations,
    modules: resolution.modules,
    restClients,
    root,
    scopes,
    bindings,
    nodes,
    questions,
    generatedFrom: generation.types,
    requirements: generation.requirements,
  }
}
