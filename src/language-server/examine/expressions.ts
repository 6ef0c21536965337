import type { Expression, Member, Name, Spread } from '../../compiler/1-parse/expression-tree.js'
import type { Binding } from '../../compiler/1-parse/markup-tree.js'
import { propertyOf, type ControlUse } from '../../compiler/2-resolve/control-use.js'
import { isControlMember } from '../../compiler/2-resolve/syntax-trees.js'
import { parameterAt } from '../../compiler/3-check/lower/calls.js'
import { controlOf } from '../../compiler/3-check/lower/control-members.js'
import { dotNetNames } from '../../compiler/3-check/lower/dotnet.js'
import { typeOf, type Site } from '../../compiler/3-check/lower/lowering.js'
import { findMember, meaningOf, type Use } from '../../compiler/3-check/lower/names.js'
import { accessOf, meaningOfExpression } from '../../compiler/3-check/lower/receivers.js'
import { textPathOf } from '../../compiler/3-check/lower/texts.js'
import { textOf, type Span } from '../../compiler/source-file.js'
import type { ValueType } from '../../compiler/typescript/value-type.js'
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
    .flatMap((part) => mentionAt(part, view) ?? keysGivenBy(part, view))
}

/** The keys of an object that is passed or assigned are members of the type that it has to be. */
function keysGivenBy({ node, site }: Placed, view: Examined): Mention[] {
  if (node.kind === 'assignment') return keysOf(node.value, typeOf(node.target, site), view)
  if (node.kind !== 'call') return []
  return node.args.flatMap((arg, index) =>
    /^(object|array)$/.test(arg.kind)
      ? keysOf(arg, parameterAt(index, node, site)?.type, view)
      : [],
  )
}

function keysOf(
  value: Expression | Spread,
  owner: ValueType | undefined,
  view: Examined,
): Mention[] {
  if (value.kind === 'array')
    return value.items.flatMap((item) => keysOf(item, owner?.typeArguments[0], view))
  if (value.kind !== 'object' || !owner) return []
  return value.entries.flatMap((entry): Mention[] => {
    const member =
      entry.kind === 'entry' && typeof entry.key === 'string' && owner.member(entry.key)
    if (!member) return []
    const start = view.file.text.indexOf(member.name, entry.span.start)
    const mention: Mention = {
      span: { start, end: start + member.name.length },
      referent: memberReferent(member, owner, view.round.app),
      shorthand: entry.value.span.start === entry.span.start ? 'key' : undefined,
    }
    return [...(start < 0 ? [] : [mention]), ...keysOf(entry.value, member.type, view)]
  })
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
  if (control === binding.unit.control)
    return markupControlMember(name, binding.unit.heading, round)
  const property = propertyOf(control, name)
  return property && plain('field', property.name)
}

/** As in `Template={value: _control.Row}`, where a markup control hands on what it was given. */
export function passedOnBy({ bindingKind, expression }: Binding, view: Examined): Mention[] {
  const isOwn =
    isControlMember(expression) || (bindingKind === 'controlProperty' && expression.kind === 'name')
  if (!isOwn) return []
  const { name, span } = expression
  const referent = markupControlMember(name, view.top.unit.heading, view.round)
  return referent ? [{ span: { start: span.end - name.length, end: span.end }, referent }] : []
}
