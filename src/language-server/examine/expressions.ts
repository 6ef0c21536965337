import type { Expression, Member, Name } from '../../compiler/1-parse/expression-tree.js'
import { methodOf, propertyOf, type ControlUse } from '../../compiler/2-resolve/control-use.js'
import { controlOf } from '../../compiler/3-check/lower/control-members.js'
import { dotNetNames } from '../../compiler/3-check/lower/dotnet.js'
import { typeOf, type Site } from '../../compiler/3-check/lower/lowering.js'
import { findMember, meaningOf, type Use } from '../../compiler/3-check/lower/names.js'
import { accessOf, meaningOfExpression } from '../../compiler/3-check/lower/receivers.js'
import { textPathOf } from '../../compiler/3-check/lower/texts.js'
import { textOf, type Span } from '../../compiler/source-file.js'
import { declaredReferent, markupControlMember, textReferent } from './declared.js'
import type { Examined } from './examiner.js'
import {
  exportReferent,
  memberReferent,
  plain,
  typed,
  type Mention,
  type Referent,
} from './referent.js'
import { partsOf, type Placed } from './sites.js'

/** The names in the bindings whose text passes a test. */
export function mentionsInBindings(view: Examined, isWanted: (span: Span) => boolean): Mention[] {
  return view.bindings
    .filter(({ expression }) => isWanted(expression.span))
    .flatMap((binding) => partsOf(binding, view.round))
    .flatMap((part) => mentionAt(part, view) ?? [])
}

function mentionAt({ node, parent, site }: Placed, view: Examined): Mention | undefined {
  if (node.kind === 'index' && node.index.kind === 'literal') {
    const { value, span } = node.index
    const owner = typeOf(node.object, site)
    const member = typeof value === 'string' && owner && findMember(owner, value)
    const inner = { start: span.start + 1, end: span.end - 1 }
    if (!member || textOf(view.file, inner) !== value) return undefined
    return { span: inner, referent: memberReferent(member, owner, site.round.app) }
  }
  if (node.kind !== 'name' && node.kind !== 'member') return undefined

  // This leaves out an escaping `@`, and the names that the parser makes up.
  const { end } = node.kind === 'member' ? node.nameSpan : node.span
  const span = { start: end - node.name.length, end }
  if (textOf(view.file, span) !== node.name) return undefined
  const referent = referentOf(node, useOf(node, parent as Expression | undefined), site)
  if (!referent) return undefined

  const isShorthand = parent?.span.start === span.start && /^(entry|variable)$/.test(parent.kind)
  const isTaken = (name: string) =>
    !/^(member|problem)$/.test(meaningOf({ kind: 'name', name, span }, 'value', site).kind)
  return node.kind === 'name'
    ? { span, referent, shorthand: isShorthand ? 'variable' : undefined, isTaken }
    : { span, referent, shorthand: isShorthand ? 'key' : undefined }
}

function useOf(node: Expression, parent: Expression | undefined): Use {
  if (parent?.kind === 'member') return { member: parent.name }
  if (parent?.kind === 'call' && parent.callee === node) return 'call'
  return parent?.kind === 'index' && parent.object === node ? 'index' : 'value'
}

/** Asks what the compiler asks when it lowers a name, in the same order. */
export function referentOf(node: Name | Member, use: Use, site: Site): Referent | undefined {
  const { app } = site.round
  const { name } = node
  const withType = (kind: Referent['kind'], type = typeOf(node, site)): Referent => ({
    kind,
    name,
    describe: () => ({
      signature: use === 'call' && type ? `${name}(...): ${type.text}` : typed(name, type),
    }),
  })

  const control = controlOf(node, site)
  if (control) return controlMember(name, control, site)
  const text = textPathOf(node, site)
  if (text) return textReferent(text.file, text.segments, app)

  const meaning = meaningOfExpression(node, use, site)
  if (meaning?.kind === 'problem') return undefined
  if (meaning?.kind === 'symbol') return exportReferent(meaning.symbol, app)
  if (meaning?.kind === 'service')
    return declaredReferent('service', name, site.binding.unit.heading, site.round.view.file)
  if (meaning && meaning.kind !== 'member') return withType('variable')

  const { receiver } = accessOf(node, site)
  const member = receiver.type && findMember(receiver.type, name)
  if (member?.origin !== 'app' && dotNetNames(receiver).includes(name)) return withType('method')
  if (member) return memberReferent(member, receiver.type!, app)
  return typeOf(node, site) && withType('field')
}

function controlMember(name: string, control: ControlUse, { binding, round }: Site) {
  const declared = (propertyOf(control, name) ?? methodOf(control, name))?.name
  if (declared === undefined) return undefined
  return control === binding.unit.control
    ? markupControlMember(declared, binding.unit.heading, round)
    : plain('field', declared)
}
