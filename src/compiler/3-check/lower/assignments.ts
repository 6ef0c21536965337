import type { Assignment, Expression, Increment } from '../../1-parse/expression-tree.js'
import { byReader, js, literal, type Code } from '../../code/code.js'
import { dot, editing, operator } from '../../code/runtime.js'
import { hasSideEffect, notWritable } from '../../diagnostics/binding.js'
import { textOf } from '../../source-file.js'
import { convertedTo } from './conversions.js'
import {
  isCommand,
  localName,
  lower,
  refuse,
  typeOf,
  untyped,
  using,
  type Site,
} from './lowering.js'
import { findMember } from './names.js'
import { combine } from './operators.js'
import { isUnderstood, placeOf } from './places.js'
import { accessOf } from './receivers.js'
import { quietly } from './server-calls.js'

export function lowerAssignment(assignment: Assignment, site: Site): Code {
  const { target, operator, value } = assignment
  const current = { expression: target, code: lower(target, site) }
  const given = { expression: value, code: lower(value, site) }
  const code = operator
    ? combine(operator, current, given, site)
    : convertedTo(typeOf(target, site), given, site)
  return assign(assignment, current.code, code, site)
}

export function lowerIncrement(increment: Increment, site: Site): Code {
  const { target, operator, isPrefix } = increment
  const current = lower(target, site)
  const category = typeOf(target, site)?.category
  const step = (code: Code, sign: string) =>
    category === 'decimal'
      ? js`${code}.plus(${sign}1)`
      : js`(${code} ${sign} ${category === 'bigint' ? '1n' : '1'})`

  const updated = assign(increment, current, step(current, operator), site)
  return isPrefix ? updated : step(updated, operator === '+' ? '-' : '+')
}

/** `read` is the target as a value, from which the checker learns the target's type. */
function assign(
  { target, span }: Assignment | Increment,
  read: Code,
  value: Code,
  site: Site,
): Code {
  if (target.kind === 'name' && site.locals.has(target.name)) {
    return byReader({
      checker: js`(void ${read}, ${localName(target.name)} = ${value})`,
      server: js`(${localName(target.name)} = ${value})`,
    })
  }
  if (!isCommand(site)) return refuse(site, span, hasSideEffect('An assignment'), read, value)
  if (!isUnderstood(target, site)) return untyped(read, value)

  const again = quietly(site)
  const place = placeOf(target, again)
  const reason = place
    ? site.kind === 'staticCommand' && place.readOnlyBecause
    : 'it is not part of the state'
  if (!place || reason) {
    const text = textOf(site.round.view.file, target.span)
    return refuse(site, target.span, notWritable(text, reason || ''), read, value)
  }

  return byReader({
    checker: js`(void ${read}, ${{ key: {}, span, code: checkedAssignment(target, read, value, again) }})`,
    server: operator('assign', place.code, value),
    browser: editing('write', place.code, value),
  })
}

/** A real assignment, so that the checker words its own errors and narrows as it would in a method. */
function checkedAssignment(target: Expression, read: Code, value: Code, site: Site): Code {
  if (target.kind === 'index') {
    const [object, key] = [lower(target.object, site), lower(target.index, site)]
    const isMap = typeOf(target.object, site)?.category === 'map'
    return isMap
      ? js`${object}!.set(${key}, ${value}).get(${key})!`
      : js`${object}![${key}] = ${value}`
  }
  if (target.kind !== 'name' && target.kind !== 'member') return untyped(value)
  if (
    target.kind === 'name' &&
    target.name.startsWith('_') &&
    !typeOf(site.binding.scope, site)?.member(target.name)
  ) {
    return using(site, { $data: read }, js`$data = ${value}`)
  }
  const { receiver, name } = accessOf(target, site)
  const member = (receiver.type && findMember(receiver.type, name))?.name ?? name
  return js`${receiver.code}!${dot(member) === member ? `.${member}` : `[${literal(member)}]`} = ${value}`
}
