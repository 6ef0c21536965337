/** `_control.X` is replaced by the code of whatever the control's user gave `X`. */
import type { Expression, Member } from '../../1-parse/expression-tree.js'
import { propertyOf, type ControlProperty, type ControlUse } from '../../2-resolve/control-use.js'
import { variableBefore } from '../../2-resolve/control-variables.js'
import { isCommandKind, isControlMember } from '../../2-resolve/syntax-trees.js'
import type { BoundBinding } from '../../2-resolve/view-tree.js'
import { byReader, js, literal, type Code } from '../../code/code.js'
import { own, reactive } from '../../code/runtime.js'
import { unknownMember } from '../../diagnostics/binding.js'
import type { Span } from '../../source-file.js'
import { awaited } from './awaiting.js'
import { dataOf, reaching } from './context-variables.js'
import { refuse, runsInBrowser, type Lowered, type Site } from './lowering.js'
import type { Place } from './places.js'

export const isCommandBinding = (binding: BoundBinding | undefined): boolean =>
  isCommandKind(binding?.kind)

export const controlOf = (expression: Expression, site: Site): ControlUse | undefined =>
  isControlMember(expression) && !site.locals.has('_control')
    ? site.binding.unit.control
    : variableBefore(expression, site.binding.unit)

export function lowerControlMember({ name, nameSpan }: Member, use: ControlUse, site: Site): Code {
  const property = propertyOf(use, name)
  const owner = use === site.binding.unit.control ? '_control' : use.name
  if (!property || !(property.declaration ?? property.binding)) {
    return refuse(site, nameSpan, unknownMember(name, owner, [...use.properties.keys()]))
  }
  // Uncalled, a command only tells that it was given, as in `_control.Click != null`.
  if (isCommandBinding(property.binding))
    return byReader({ checker: typedAs(property, site), server: '(() => {})' })
  return byReader({
    checker: typedAs(property, site),
    server: readProperty(property, use, nameSpan, site),
  })
}

export function typedAs({ declaration, binding }: ControlProperty, site: Site): Code {
  return declaration
    ? (dialect) => dialect.service(declaration)
    : site.round.lowered.get(binding!)!.code
}

export function readProperty(
  property: ControlProperty,
  use: ControlUse,
  span: Span,
  site: Site,
): Code {
  if (!use.frame) return readGiven(property, use, span, site)
  const source = property.binding && site.round.lowered.get(property.binding)
  if (source) inherit(property.binding!, source, site)
  return js`${dataOf(use.frame, span, site)}.${property.name}`
}

/** The property as this very use gives it. */
export function readGiven(
  property: ControlProperty,
  use: ControlUse,
  span: Span,
  site: Site,
): Code {
  const given = givenCode(property, use, span, site)
  if (!property.isLocal) return given
  return byReader({
    server: given,
    browser: reactive('read', localHolder(property, use, given, site), '"value"'),
  })
}

function givenCode(
  { name, binding, declaration }: ControlProperty,
  use: ControlUse,
  span: Span,
  site: Site,
): Code {
  const asResource = (code: Code, type: Lowered['type']): Code => {
    const resource = { code, type, span }
    return runsInBrowser(site) ? (dialect) => dialect.resource(resource) : code
  }
  if (!binding) {
    const member = use.base?.info.instanceType.member(name)
    if (!member || member.type.category === 'function' || !declaration) return '(undefined)'
    return asResource(
      (dialect) => js`${dialect.service(use.base!.declaration)}.${name}`,
      member.type,
    )
  }

  const source = site.round.lowered.get(binding)!
  inherit(binding, source, site)
  if (binding.kind === 'resource' && runsInBrowser(site))
    return asResource(source.code, source.type)
  let code = source.isAsync ? awaited(source.code, span, site) : source.code
  for (const scope of source.scopes) code = reaching(scope, span, site, code)
  return code
}

/** What is built on a property has that property's origin, and its id changes with it. */
export function inherit(binding: BoundBinding, source: Lowered, { provenance, tally }: Site): void {
  for (const member of source.provenance.members) provenance.members.add(member)
  provenance.isPosted &&= source.provenance.isPosted
  provenance.frozenBecause ??= source.provenance.frozenBecause
  tally.signature.push(binding.text, ...source.signature)
}

/** A property that nobody binds is the control's own to change. Only the browser keeps that. */
function localHolder(
  { declaration }: ControlProperty,
  use: ControlUse,
  initial: Code,
  site: Site,
): Code {
  const id = literal(site.round.view.declarations.indexOf(declaration!))
  return (dialect) =>
    js`${own('client/state/locals', 'local')}(${dialect.lifetime(use.outer)}, ${id}, ${initial})`
}

export function placeOfControlMember(
  { name, span }: Member,
  use: ControlUse,
  site: Site,
): Place | undefined {
  const property = propertyOf(use, name)
  const place = property && placeGiven(property, use, span, site)
  if (!place || !use.frame) return place
  return {
    ...place,
    code: js`...${dataOf(use.frame, span, site)}[${literal(`${property.name} place`)}]`,
  }
}

export function placeGiven(
  property: ControlProperty,
  use: ControlUse,
  span: Span,
  site: Site,
): Place | undefined {
  if (property.isLocal) {
    if (!runsInBrowser(site) && !use.isAlone) return undefined
    const holder = localHolder(property, use, givenCode(property, use, span, site), site)
    return { code: byReader({ server: '[], 0', browser: js`${holder}, "value"` }) }
  }
  const source = property.binding && site.round.lowered.get(property.binding)
  return source?.place === undefined
    ? undefined
    : { code: source.place, readOnlyBecause: source.readOnlyBecause }
}
