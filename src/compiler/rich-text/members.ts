/** Decides which of a view's members and parameters hold rich text. */
import type { Round } from '../3-check/lower/lowering.js'
import type { ValueType } from '../typescript/value-type.js'
import { memberAt, usesIn, type Held, type MemberSlot, type Slot } from './uses.js'

/** A generic type can expand for ever. */
const MAX_PAIRS = 2000

export function isRichText(slot: Slot, round: Round): boolean {
  settle(round)
  const { marked } = usesIn(round)
  if (!('owner' in slot)) return marked.includes(slot)
  return hasHint(slot, round) || marked.some((other) => 'owner' in other && covers(other, slot))
}

const hasHint = ({ owner, name }: MemberSlot, { app }: Round): boolean =>
  owner.options.some((option) =>
    app.describer
      .type(option)
      .properties.some((it) => it.name === name && it.display.hint === 'richText'),
  )

/** The member itself, or as a subclass inherits it. */
function covers(marked: MemberSlot, { owner, name }: MemberSlot): boolean {
  if (marked.name !== name) return false
  if (owner.options.some((option) => marked.owner.options.includes(option))) return true
  const ids = marked.owner.member(name)?.ids ?? []
  const isInherited = owner.member(name)?.ids.some((id) => ids.includes(id))
  return isInherited === true && owner.nonNullable.isAssignableTo(marked.owner)
}

/** Rich text stays rich under another type: that of a control's property, or of a parameter. */
function settle(round: Round): void {
  const uses = usesIn(round)
  if (uses.isSettled) return
  uses.isSettled = true

  const properties = round.view.bindings.flatMap((binding) => {
    const { declaration } = binding.usage
    const { type, place } = round.lowered.get(binding) ?? {}
    const declared = declaration && round.facts.get(declaration)?.type
    if (!type || !declared) return []
    return { given: { type, slot: memberAt(place)?.slot }, declared: { type: declared } }
  })
  for (const { given, declared } of properties.toReversed()) follow(declared, given, round)
  for (const { given, declared } of properties) follow(given, declared, round)
  for (const { from, to } of uses.passes) follow(from, to, round)
}

function follow(source: Held, target: Held, round: Round): void {
  const pairs: [Held, Held][] = [[source, target]]
  const seen: [ValueType, ValueType][] = []
  for (const [from, to] of pairs) {
    if (pairs.length > MAX_PAIRS) return
    const isText = ({ type }: Held) => type.options.some(({ category }) => category === 'string')
    if (from.slot && to.slot && isText(from) && isText(to) && isRichText(from.slot, round))
      usesIn(round).marked.push(to.slot)

    const [fromItem, toItem] = [itemOf(from.type), itemOf(to.type)]
    if (fromItem && toItem)
      pairs.push([
        { ...from, type: fromItem },
        { ...to, type: toItem },
      ])

    for (const giver of objectsOf(from.type)) {
      for (const taker of objectsOf(to.type)) {
        if (giver === taker || seen.some(([a, b]) => a === giver && b === taker)) continue
        seen.push([giver, taker])
        for (const { name, type, isMethod } of taker.members) {
          const given = !isMethod && giver.member(name)
          if (!given) continue
          pairs.push([
            { slot: { owner: giver, name }, type: given.type },
            { slot: { owner: taker, name }, type },
          ])
        }
      }
    }
  }
}

const objectsOf = ({ options }: ValueType) =>
  options.filter(({ category }) => category === 'object')

function itemOf(type: ValueType): ValueType | undefined {
  if (type.category === 'record') return type.indexed
  return /^(array|set|map)$/.test(type.category) ? type.typeArguments.at(-1) : undefined
}
