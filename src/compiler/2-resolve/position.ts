import type { Binding } from '../1-parse/markup-tree.js'
import type { ControlLibrary } from '../authoring/define-control.js'
import type { Props } from '../authoring/prop.js'
import type { Report } from '../diagnostics/diagnostic.js'
import { invalidValue, unsupported } from '../diagnostics/view.js'
import { textOf, type SourceFile } from '../source-file.js'
import type { BoundBinding, Scope, Setting, Usage } from './view-tree.js'

/** What holds for the whole view while it is being resolved. */
export interface Resolution {
  readonly file: SourceFile
  readonly library: ControlLibrary
  /** The common and the attached properties. */
  readonly sharedProperties: Props
  readonly report: Report
  readonly scopes: Scope[]
  readonly bindings: BoundBinding[]
}

/** Where in the view a node stands. */
export interface Position {
  readonly resolution: Resolution
  readonly scope: Scope
  readonly conditions: readonly BoundBinding[]
  readonly inherited: ReadonlyMap<string, Setting>
}

export const DATA_KINDS = ['value', 'resource'] as const
export const COMMAND_KINDS = ['command', 'staticCommand'] as const

/** Ties a binding to its place, if it is of a kind that the property takes. */
export function bind(
  { bindingKind, expression, span }: Binding,
  kinds: readonly BoundBinding['kind'][],
  usage: Usage,
  { resolution, scope, conditions }: Position,
): BoundBinding {
  const allowed = kinds.find((kind) => kind === bindingKind)
  if (!allowed && expression.kind !== 'invalid') {
    const expected = kinds.map((kind) => `{${kind}: ...}`).join(' or ')
    const problem = bindingKind.startsWith('control')
      ? unsupported(`A ${bindingKind} binding`)
      : invalidValue(usage.property, expected)
    resolution.report(span, problem)
  }

  const binding: BoundBinding = {
    kind: allowed ?? kinds[0]!,
    expression: allowed ? expression : { kind: 'invalid', span },
    text: textOf(resolution.file, expression.span).replace(/\s+/g, ' '),
    scope,
    conditions,
    usage,
  }
  resolution.bindings.push(binding)
  return binding
}

export function enterScope(
  kind: 'context' | 'item',
  source: BoundBinding,
  position: Position,
): Position {
  const scope: Scope = { kind, parent: position.scope, source }
  position.resolution.scopes.push(scope)
  return { ...position, scope }
}
