import type { BuildOptions } from '../../common/build-options.js'
import type { Expression } from '../1-parse/expression-tree.js'
import type { Binding, Element } from '../1-parse/markup-tree.js'
import type { AppSymbols } from '../app/app-symbols.js'
import type { ControlLibrary } from '../authoring/define-control.js'
import type { Output } from '../authoring/output.js'
import type { Props } from '../authoring/prop.js'
import { noSuchContext } from '../diagnostics/binding.js'
import type { Report } from '../diagnostics/diagnostic.js'
import { invalidValue } from '../diagnostics/view.js'
import type { Describer } from '../display/describer.js'
import { textOf } from '../source-file.js'
import type { Settings } from './settings.js'
import { hasMember, propertyOf } from './control-use.js'
import type { Answer, Question } from './generators/questions.js'
import type { MarkupFiles } from './markup-files.js'
import type { Sources } from './sources.js'
import { controlMembersIn, onControl } from './syntax-trees.js'
import type { BoundBinding, Declaration, Scope, Setting, Unit, Usage } from './view-tree.js'

/** What all of an app's views are resolved against. */
export interface Project {
  readonly root: string
  readonly options: BuildOptions
  /** What the markup at a path can name. */
  readonly symbolsIn: (path: string) => AppSymbols
  readonly describer: Describer
  readonly library: ControlLibrary
  readonly files: MarkupFiles
  readonly observer?: Observer
}

/** Tells an editor where the parts of a view stand. A view may be resolved several times. */
export interface Observer {
  view(position: Position): void
  /** For a generator, and for a part of the control that has the settings `owner`. */
  element(element: Element, position: Position, owner: Settings | undefined): void
}

/** What holds for a whole page while it is being resolved. */
export interface Resolution extends Project {
  readonly sources: Sources
  /** The common and the attached properties. */
  readonly sharedProperties: Props
  readonly report: Report
  readonly declarations: Declaration[]
  readonly scopes: Scope[]
  readonly bindings: BoundBinding[]
  /** What the passes before this one have found out for generators, by question. */
  readonly answers: ReadonlyMap<string, Answer>
  readonly questions: Question[]
  /** What generators have made so far. */
  readonly generation: {
    readonly names: Map<string, number>
    readonly types: Map<string, Readonly<Record<string, string>>>
    readonly requirements: Output[]
  }
  /** As in `View`. */
  readonly modules: Set<string>
  /** How many uses of files with `@js` there have been. */
  moduleUses: number
}

/** Where in the page a node stands. */
export interface Position {
  readonly resolution: Resolution
  readonly unit: Unit
  readonly scope: Scope
  readonly conditions: readonly BoundBinding[]
  readonly inherited: ReadonlyMap<string, Setting>
  /** How many generators are around it. */
  readonly generations?: number
}

export const DATA_KINDS = ['value', 'resource'] as const
export const COMMAND_KINDS = ['command', 'staticCommand'] as const

/** Ties a binding to its place, if it is of a kind that the property takes. */
export function bind(
  written: Binding & { readonly text?: string },
  kinds: readonly BoundBinding['kind'][],
  usage: Usage,
  position: Position,
): BoundBinding {
  const { resolution, unit, scope, conditions } = position
  const { kind, expression } = withoutShorthand(written, position)
  const isAllowed = kinds.includes(kind)
  if (!isAllowed && expression.kind !== 'invalid') {
    const expected = kinds.map((kind) => `{${kind}: ...}`).join(' or ')
    resolution.report(written.span, invalidValue(usage.property, expected))
  }

  // What the control's user wants to run in the browser cannot be run on the server.
  const runsStaticCommand = controlMembersIn(expression).some(
    (name) => propertyOf(unit.control, name)?.binding?.kind === 'staticCommand',
  )
  const binding: BoundBinding = {
    kind: !isAllowed ? kinds[0]! : kind === 'command' && runsStaticCommand ? 'staticCommand' : kind,
    expression: isAllowed ? expression : { kind: 'invalid', span: written.span },
    text: (written.text ?? textOf(resolution.sources, expression.span)).replace(/\s+/g, ' '),
    unit,
    scope,
    conditions,
    usage,
  }
  resolution.bindings.push(binding)
  return binding
}

/** `{controlProperty: Title}` is `{value: _control.Title}`, and likewise for commands. */
export function withoutShorthand(
  { bindingKind, expression, span }: Binding,
  { unit: { control }, resolution }: Position,
): { kind: BoundBinding['kind']; expression: Expression } {
  if (bindingKind !== 'controlProperty' && bindingKind !== 'controlCommand') {
    return { kind: bindingKind, expression }
  }
  const kind = bindingKind === 'controlProperty' ? 'value' : 'command'
  if (control)
    return { kind, expression: onControl(expression, (name) => hasMember(control, name)) }
  resolution.report(span, noSuchContext(bindingKind, 'a markup control around it'))
  return { kind, expression: { kind: 'invalid', span } }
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
