import type { Verbatim } from '../../1-parse/markup-tree.js'
import type { Setting, ViewNode } from '../../2-resolve/view-tree.js'
import type { Round } from '../../3-check/lower/lowering.js'
import { bind, BrowserExport, type Behavior, type Output } from '../../authoring/output.js'
import { Value } from '../../authoring/value.js'
import { literal } from '../../code/code.js'
import { offsetWithin } from '../../code/origins.js'
import { knockoutSyntax, unpairedKnockoutComment } from '../../diagnostics/knockout.js'
import { ownModule } from '../../package-paths.js'
import type { Span } from '../../source-file.js'
import { LOOKUP, withLookups } from './free-names.js'
import { BindingSyntaxError, parseBindings, type WrittenBinding } from './parse-bindings.js'

const HANDLER = new BrowserExport({
  module: ownModule('client/knockout/hand-written.js'),
  name: 'handWritten',
})

const OPENING = /^<!--\s*ko(?:\s([^]*))?-->$/
const CLOSING = /^<!--\s*\/ko\s*-->$/
/** As Dotwire's own pairs end, so that the browser finds both kinds alike. */
export const CLOSING_COMMENT = '<!--/ko-->'

/** The stock bindings that can also write to a member which is no observable. */
const TWO_WAY = /^(value|textInput|checked|selectedOptions|has[fF]ocus)$/

export type OpeningComment = Extract<Output, { kind: 'comment' }> & { readonly behavior: Behavior }

export const isOpeningComment = (node: Output): node is OpeningComment =>
  node.kind === 'comment' && 'behavior' in node

export const isHandWritten = ({ handler }: Pick<Behavior, 'handler'>): boolean =>
  handler === HANDLER

export const isDataBind = ({ name }: Setting): boolean => name.toLowerCase() === 'data-bind'

/** An element's `data-bind` attributes as one behaviour. */
export function dataBindBehaviors(attributes: readonly Setting[], round: Round): Behavior[] {
  const written = attributes
    .filter(isDataBind)
    .flatMap(({ value, span }) =>
      value.kind === 'constant' && typeof value.value === 'string'
        ? { text: value.value, span }
        : [],
    )
  return written.length > 0 ? [behaviorOf(written, round)] : []
}

export function commentOutput({ html, span }: Verbatim, round: Round): Output | OpeningComment {
  const opening = OPENING.exec(html)
  if (!opening) return { kind: 'comment', html: CLOSING.test(html) ? CLOSING_COMMENT : html }
  return { kind: 'comment', html, behavior: behaviorOf([{ text: opening[1] ?? '', span }], round) }
}

export function reportUnpairedComments(siblings: readonly ViewNode[], { report }: Round): void {
  const open: Span[] = []
  for (const node of siblings) {
    if (node.kind !== 'comment') continue
    if (OPENING.test(node.html)) open.push(node.span)
    else if (CLOSING.test(node.html) && !open.pop())
      report(node.span, unpairedKnockoutComment(false))
  }
  for (const span of open) report(span, unpairedKnockoutComment(true))
}

function behaviorOf(written: readonly { text: string; span: Span }[], round: Round): Behavior {
  const bindings = written.flatMap(({ text, span }) => {
    const offset = offsetWithin(round.view.file, span, text)
    try {
      return parseBindings(text, offset ?? span.start)
    } catch (error) {
      if (!(error instanceof BindingSyntaxError)) throw error
      const start = offset === undefined ? undefined : offset + error.offset
      const place = start === undefined ? span : { start, end: start + 1 }
      round.report(place, knockoutSyntax(error.message))
      return []
    }
  })
  const compiled = new Value({
    code: `(${LOOKUP}, $element) => ({ ${accessorsOf(bindings).join(', ')} })`,
    timing: 'value',
    label: written.map(({ text }) => text.trim()).join(', '),
    kind: 'object',
  })
  return bind('', HANDLER, { compiled, names: bindings.map(nameOf).join(' ') })
}

function accessorsOf(bindings: readonly WrittenBinding[]): string[] {
  const accessors = bindings.map((one) => `${literal(nameOf(one))}: () => (${withLookups(one)})`)
  const writers = bindings
    .filter((one) => TWO_WAY.test(nameOf(one)) && isAssignable(one))
    .map(
      (one) =>
        `${nameOf(one).replace('hasFocus', 'hasfocus')}: ($written) => ${withLookups(one)} = $written`,
    )
  return writers.length > 0
    ? [...accessors, `_ko_property_writers: () => ({ ${writers.join(', ')} })`]
    : accessors
}

/** Knockout resolves this alias while it rewrites the text, which never happens here. */
const nameOf = ({ name }: WrittenBinding): string => (name === 'textinput' ? 'textInput' : name)

const isAssignable = ({ expression }: WrittenBinding): boolean =>
  expression.type === 'MemberExpression' ||
  (expression.type === 'Identifier' && expression.name !== 'undefined')
