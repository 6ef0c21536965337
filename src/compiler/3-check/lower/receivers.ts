import type { Expression, Member, Name } from '../../1-parse/expression-tree.js'
import type { Code } from '../../code/code.js'
import { watched } from '../../code/runtime.js'
import type { Span } from '../../source-file.js'
import type { ValueType } from '../../typescript/value-type.js'
import { dataOf } from './context-variables.js'
import { lower, refuse, typeOf, untyped, type Provenance, type Site } from './lowering.js'
import { meaningOf, qualifiedMeaningOf, type Meaning, type Use } from './names.js'
import { textPathOf } from './texts.js'

/** What stands before a dot. */
export interface Receiver {
  readonly code: Code
  readonly type: ValueType | undefined
  /** Set for a service, a class, an enum, a constant or a built-in. */
  readonly global?: Extract<Meaning, { kind: 'service' | 'symbol' | 'builtIn' }>
  /** A collection that this very expression made, as `[...items]` or `items.filter()` does. */
  readonly isFresh?: boolean
  readonly frozenBecause?: string
}

/** `a.b`, or a bare `b`, whose receiver is the data context. */
export interface Access {
  readonly receiver: Receiver
  readonly name: string
  readonly span: Span
}

export function meaningOfExpression(
  expression: Expression,
  use: Use,
  site: Site,
): Meaning | undefined {
  if (textPathOf(expression, site)) return undefined
  if (expression.kind === 'name') return meaningOf(expression, use, site)
  return expression.kind === 'member' ? qualifiedMeaningOf(expression, site) : undefined
}

export function accessOf(expression: Name | Member, site: Site): Access {
  if (expression.kind === 'member') {
    const { object, name, nameSpan } = expression
    return { receiver: receiverOf(object, { member: name }, site), name, span: nameSpan }
  }
  const { scope } = site.binding
  const data = traced(site, (inner) => dataOf(scope, expression.span, inner))
  const type = typeOf(scope, site)
  const receiver = { ...data, code: watchedIfCollection(data.code, type), type }
  return { receiver, name: expression.name, span: expression.span }
}

const COLLECTIONS = ['array', 'tuple', 'set', 'map', 'record']

export const watchedIfCollection = (code: Code, type: ValueType | undefined): Code =>
  type?.options.some(({ category }) => COLLECTIONS.includes(category)) ? watched(code) : code

export function receiverOf(expression: Expression, use: Use, site: Site): Receiver {
  const marked = (code: Code): Code => ({ key: expression, span: expression.span, code })
  const type = typeOf(expression, site)
  const meaning = meaningOfExpression(expression, use, site)

  switch (meaning?.kind) {
    case 'service':
      return { code: marked((dialect) => dialect.service(meaning.service)), type, global: meaning }
    case 'symbol':
      // A mark would put parentheses around a const enum, which allows none.
      return meaning.symbol.kind === 'enum'
        ? { code: meaning.code, type: meaning.symbol.type(), global: meaning }
        : { code: marked(meaning.code), type, global: meaning }
    case 'builtIn':
      return { code: meaning.code ? marked(meaning.code) : untyped(), type, global: meaning }
    case 'problem':
      return { code: refuse(site, expression.span, meaning.problem), type: undefined }
    default: {
      const { code, frozenBecause } = traced(site, (inner) => lower(expression, inner))
      return { code, type, frozenBecause, isFresh: isFresh(expression) }
    }
  }
}

const isFresh = (expression: Expression): boolean =>
  expression.kind === 'array' ||
  (expression.kind === 'call' && expression.isNew) ||
  (expression.kind === 'call' &&
    expression.callee.kind === 'member' &&
    /^(filter|map|flatMap|slice|concat|split|from|keys|values|entries|to[A-Z]\w+|Where|Select|Concat|Distinct|OrderBy\w*|Skip|Take|Split|To[A-Z]\w+)$/.test(
      expression.callee.name,
    ))

/** Lowers part of a binding, and says whether edits to that part alone would be lost. */
export function traced(site: Site, lowerPart: (site: Site) => Code) {
  const outer = site.provenance
  const provenance: Provenance = { members: outer.members, isPosted: true }
  const code = lowerPart({ ...site, provenance })
  outer.isPosted &&= provenance.isPosted
  outer.frozenBecause ??= provenance.frozenBecause
  return { code, frozenBecause: provenance.frozenBecause }
}
