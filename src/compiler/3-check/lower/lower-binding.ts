import type { BoundBinding } from '../../2-resolve/view-tree.js'
import type { Accepts } from '../../authoring/prop.js'
import { byReader, js, type Code } from '../../code/code.js'
import { commandNotCalled, notAField, notWritable, wrongType } from '../../diagnostics/binding.js'
import { itemsTypeOf } from '../../state/member-role.js'
import type { Category } from '../../../common/state/category.js'
import { isScalar } from '../../state/scalar-types.js'
import type { ValueType } from '../../typescript/value-type.js'
import { clickArguments } from './click-arguments.js'
import { lowerCommandLambda } from './command-parameters.js'
import { lowerPassed } from './control-calls.js'
import { convertedTo } from './conversions.js'
import { formattedField } from './formatted-field.js'
import { displayed } from './display.js'
import { lowerExpression } from './lower-expression.js'
import { isCommand, quietly, typeOf, type Lowered, type Round, type Site } from './lowering.js'
import { placeOf } from './places.js'

const among =
  (...categories: Category[]) =>
  (type: ValueType) =>
    type.options.every(({ category }) => categories.includes(category))

export const isList = (type: ValueType): boolean =>
  among('array', 'tuple', 'set', 'map')(itemsTypeOf(type) ?? type)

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
  list: ['an array, a Set, a Map or a data set', isList],
  object: ['an object or a collection', among('object', 'record', 'array', 'tuple', 'set', 'map')],
}

/** Where the whole of a binding stands. */
export const siteOf = (binding: BoundBinding, round: Round): Site => ({
  round,
  binding,
  kind: binding.kind,
  locals: new Set(),
  isInLambda: false,
  provenance: { members: new Set(), isPosted: binding.kind !== 'resource' },
  tally: { awaits: 0, signature: [], scopes: new Set() },
  lower: lowerExpression,
})

export function lowerBinding(written: BoundBinding, round: Round): Lowered {
  const { binding, format } = formattedField(written)
  const { expression, kind, usage } = binding
  const site = siteOf(
    binding,
    usage.isOptional ? { ...round, report: () => round.unfit.add(written) } : round,
  )

  const code = lowerWhole(site)
  const type = typeOf(expression, site)
  if (!type && usage.isOptional) round.unfit.add(written)
  const place =
    kind === 'value' && !usage.passes && !isShownAsText(site)
      ? placeOf(expression, quietly(site))
      : undefined
  if (type && type.category !== 'any') checkUsage(site, type, place)

  const { provenance, tally } = site
  return {
    code,
    type: isShownAsText(site) ? round.facts.get(usage.declaration!)?.type : type,
    format,
    place: place?.code,
    readOnlyBecause: place?.readOnlyBecause,
    parameters:
      isCommand(site) && expression.kind === 'lambda'
        ? expression.parameters.map((parameter) => round.facts.get(parameter)?.type)
        : [],
    scopes: tally.scopes,
    clickArguments:
      kind === 'command' && expression.kind !== 'lambda' ? clickArguments(site) : undefined,
    provenance,
    isAsync: tally.awaits > 0,
    signature: tally.signature,
  }
}

/** A number or a date that is given to a string property. It cannot be written back. */
function isShownAsText(site: Site): boolean {
  const { expression, usage } = site.binding
  const wanted = usage.declaration && site.round.facts.get(usage.declaration)?.type
  const given = typeOf(expression, site)
  const isAnyText = wanted?.category === 'string' && wanted.options[0]?.literal === undefined
  return (
    isAnyText &&
    given !== undefined &&
    given.category !== 'string' &&
    given.category !== 'nothing' &&
    isScalar(given)
  )
}

function lowerWhole(site: Site): Code {
  const { expression, usage } = site.binding
  const { span } = expression
  if (usage.passes) return { key: expression, span, code: lowerPassed(usage.passes, span, site) }
  if (isCommand(site) && expression.kind === 'lambda') return lowerCommandLambda(expression, site)

  const code = lowerExpression(expression, site)
  const { declaration } = usage
  if (!declaration || isCommand(site)) return code
  const converted = isShownAsText(site)
    ? displayed(code, typeOf(expression, site))
    : convertedTo(site.round.facts.get(declaration)?.type, { expression, code }, site)
  const wanted = { key: declaration, span, code: js`null! as ${declaration.type}` }
  // Bindings let null through, so a property need not declare it.
  const check = js`(void ${wanted}, ${converted}${typeOf(expression, site)?.isNullable ? '!' : ''} satisfies ${declaration.type})`
  return byReader({ checker: { key: {}, span, code: check }, server: converted })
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
