import type { BoundBinding } from '../../2-resolve/view-tree.js'
import type { Accepts } from '../../authoring/prop.js'
import { commandNotCalled, notAField, notWritable, wrongType } from '../../diagnostics/binding.js'
import { isScalar } from '../../state/member-role.js'
import type { Category } from '../../typescript/category.js'
import type { ValueType } from '../../typescript/value-type.js'
import { lowerExpression } from './lower-expression.js'
import { isCommand, typeOf, type Lowered, type Round, type Site } from './lowering.js'
import { placeOf } from './places.js'
import { quietly } from './server-calls.js'

const among =
  (...categories: Category[]) =>
  (type: ValueType) =>
    type.options.every(({ category }) => categories.includes(category))

export const isList = among('array', 'tuple', 'set', 'map')

const EXPECTATIONS: Record<Accepts, [description: string, test: (type: ValueType) => boolean]> = {
  any: ['anything', () => true],
  text: ['text, a number, a boolean or a date', isScalar],
  input: [
    'a string, a number or a date',
    (type) =>
      type.category !== 'mixed' &&
      among('string', 'number', 'bigint', 'decimal', 'date', 'dateOnly', 'timeOnly')(type),
  ],
  boolean: ['a boolean', among('boolean')],
  number: ['a number', among('number')],
  list: ['an array, a Set or a Map', isList],
  object: ['an object or a collection', among('object', 'record', 'array', 'tuple', 'set', 'map')],
}

export function lowerBinding(binding: BoundBinding, round: Round): Lowered {
  const { expression, kind } = binding
  const site: Site = {
    round,
    binding,
    kind,
    locals: new Set(),
    isInLambda: false,
    provenance: { members: new Set(), isPosted: kind !== 'resource' },
    tally: { awaits: 0, signature: [] },
    lower: lowerExpression,
  }

  const code = lowerExpression(expression, site)
  const type = typeOf(expression, site)
  const place = kind === 'value' ? placeOf(expression, quietly(site)) : undefined
  if (type && type.category !== 'any') checkUsage(site, type, place)

  const { provenance, tally } = site
  return {
    code,
    type,
    place: place?.code,
    provenance,
    isAsync: tally.awaits > 0,
    signature: tally.signature,
  }
}

function checkUsage(site: Site, type: ValueType, place: ReturnType<typeof placeOf>): void {
  const { expression, text, usage, kind } = site.binding
  const { property, accepts = 'any', access } = usage
  const report = site.round.report.bind(undefined, expression.span)
  const [description, test] = EXPECTATIONS[accepts]

  if (isCommand(site) && type.category === 'function') report(commandNotCalled(text))
  else if (!test(type)) report(wrongType(property, description, type.text))
  else if (access === 'field' && !place) report(notAField(property))
  else if (access === 'twoWay' && kind === 'value') {
    const isFixedText =
      accepts === 'input' && type.options.every(({ literal }) => literal !== undefined)
    const reason = place ? place.readOnlyBecause : 'it is computed'
    if (reason) report(notWritable(text, reason))
    else if (isFixedText) report(wrongType(property, 'a type that any typed text fits', type.text))
  }
}
