import type { Binding } from '../../1-parse/markup-tree.js'
import type { ValueType } from '../../typescript/value-type.js'
import { bind, DATA_KINDS, type Position } from '../position.js'
import { copyOf } from '../syntax-trees.js'
import { ancestorsOf, type BoundBinding, type Scope, type Unit } from '../view-tree.js'

/** The types that a generator has to know. They are asked for in one pass, and had in the next. */
export interface Question {
  /** The same in every pass. */
  readonly key: string
  /** The data contexts, from the innermost. */
  readonly scopes: readonly Scope[]
  readonly bindings: readonly BoundBinding[]
}

/** A type is `undefined` where a binding does not compile. */
export interface Answer {
  readonly scopes: readonly (ValueType | undefined)[]
  readonly source: ValueType | undefined
  readonly bindings: readonly (ValueType | undefined)[]
  /** The members of the viewmodel that are services. */
  readonly injected: readonly string[]
}

/** Gives nothing until the types are known, and never if one of them has an error. */
export function ask(
  start: number,
  about: readonly (Binding & { readonly text?: string })[],
  position: Position,
): Answer | undefined {
  const { resolution, scope, unit } = position
  const placeOf = (offset: number) => {
    const { file, span } = resolution.sources.origin({ start: offset, end: offset })
    return `${file.path}:${span.start}`
  }
  const usesAround = (inner: Unit | undefined): string[] =>
    inner ? [placeOf(inner.control?.at?.start ?? 0), ...usesAround(inner.caller)] : []
  const scopes = ancestorsOf(scope).filter(({ source }) => !source?.usage.passes)
  // Generated tags share the place of their generator, so their bindings have to tell them apart.
  const key = JSON.stringify([
    placeOf(start),
    usesAround(unit),
    scopes.map(({ source }) => source?.text),
    about.map(({ text }) => text),
  ])

  const answer = resolution.answers.get(key)
  if (answer && ![...answer.scopes, ...answer.bindings].includes(undefined)) return answer
  // After an error they are bound again, so that the error is reported.
  const bindings = about.map((written) =>
    bind(copyOf(written), DATA_KINDS, { property: 'This property' }, position),
  )
  if (!answer) resolution.questions.push({ key, scopes, bindings })
  return undefined
}
