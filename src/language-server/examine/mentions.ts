import { findName } from '../../common/strings.js'
import { textOf, type Span } from '../../compiler/source-file.js'
import { mentionsInDirectives, mentionsOfTypes } from './directives.js'
import { mentionsInElements } from './elements.js'
import type { Examined } from './examiner.js'
import { mentionsInBindings, passedOnBy } from './expressions.js'
import type { Mention } from './referent.js'

/** The test also spares looking into the elements and bindings that fail it. */
function mentionsWhere(view: Examined, isWanted: (span: Span) => boolean): Mention[] {
  return [
    ...mentionsInDirectives(view),
    ...mentionsOfTypes(view),
    ...mentionsInBindings(view, isWanted),
    ...view.unbound.flatMap((binding) => passedOnBy(binding, view)),
    ...mentionsInElements(view, isWanted),
  ].filter(({ span }) => isWanted(span))
}

/** The cursor may be at either end of the name. */
export const mentionAt = (view: Examined, offset: number): Mention | undefined =>
  mentionsWhere(view, ({ start, end }) => start <= offset && offset <= end)[0]

export const mayMention = (text: string, name: string): boolean =>
  text.toLowerCase().includes(name.toLowerCase())

/** Those that have a name in them, in any letter case. */
export const mentionsLike = (view: Examined, name: string): Mention[] =>
  mentionsWhere(view, (span) => mayMention(textOf(view.file, span), name))

/** The bindings that have a word in them, and whose meaning an error hides. */
export const unreadBindings = (view: Examined, word: string): Span[] =>
  view.unbound
    .filter(
      (binding) => binding.expression.kind !== 'literal' && passedOnBy(binding, view).length === 0,
    )
    .map(({ span }) => span)
    .filter((span) => findName(textOf(view.file, span).split(/[^\p{ID_Continue}$]+/u), word))
