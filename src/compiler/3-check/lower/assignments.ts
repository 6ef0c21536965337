import type {
  Assignable,
  Assignment,
  Expression,
  Increment,
} from '../../1-parse/expression-tree.js'
import { byReader, js, literal, type Code } from '../../code/code.js'
import { dot, editing, operator } from '../../code/runtime.js'
import { hasSideEffect, notWritable } from '../../diagnostics/binding.js'
import { textOf } from '../../source-file.js'
import type { ValueType } from '../../typescript/value-type.js'
import { storedAs, zeroOf, type Operand } from './conversions.js'
import {
  isCommand,
  localName,
  lower,
  quietly,
  refuse,
  typeOf,
  untyped,
  using,
  type Site,
} from './lowering.js'
import { keyOf } from './members.js'
import { scopeNamed } from './context-variables.js'
import { controlOf } from './control-members.js'
import { findMember } from './names.js'
import { combine } from './operators.js'
import { placeOf } from './places.js'
import { accessOf } from './receivers.js'

export function lowerAssignment(assignment: Assignment, site: Site): Code {
  const { target, operator, value } = assignment
  const current = { expression: target, code: lower(target, site) }
  const given = { expression: value, code: lower(value, site) }
  const code = operator
    ? combine(operator, { ...current, code: counted(current, operator, site) }, given, site)
    : storedAs(declaredTypeOf(target, site), given, site)
  return assign(assignment, current.code, code, site)
}

/** An earlier statement may have narrowed what the target holds, but not what it can hold. */
function declaredTypeOf(target: Assignable, site: Site): ValueType | undefined {
  const isLocal = target.kind === 'name' && site.locals.has(target.name)
  if (target.kind === 'index' || isLocal) return typeOf(target, site)
  const { receiver, name } = accessOf(target, quietly(site))
  return (receiver.type && findMember(receiver.type, name)?.type) ?? typeOf(target, site)
}

/** `counts[key] += 1` starts from zero, rather than storing what the type does not allow. */
function counted({ expression, code }: Operand, operator: string, site: Site): Code {
  const type = typeOf(expression, site)
  const isArithmetic = !/^(&&|\|\||\?\?)$/.test(operator)
  const zero = expression.kind === 'index' && isArithmetic && !type?.isNullable && zeroOf(type)
  return zero ? js`(${code} ?? ${zero})` : code
}

export function lowerIncrement(increment: Increment, site: Site): Code {
  const { target, operator, isPrefix } = increment
  const current = lower(target, site)
  const type = typeOf(target, site)
  // Subtracting makes the checker refuse text, to which `+ 1` would append.
  const add = (code: Code, sign: string) =>
    type?.category === 'decimal'
      ? js`${code}.plus(${sign}1)`
      : js`(${code} - ${sign === '+' ? '-' : ''}${type?.category === 'bigint' ? '1n' : '1'})`
  const step = (code: Code, sign: string) =>
    type?.isNullable
      ? js`(($a) => ($a == null ? $a : ${add('$a', sign)}))(${code})`
      : add(code, sign)

  const start = counted({ expression: target, code: current }, operator, site)
  const updated = assign(increment, current, step(start, operator), site)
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
  // Until the checker has made sense of the target, nothing is held against it.
  if (!typeOf(target, site)) return untyped(read, value)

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
    // A row may move while its value is awaited, so its place is found afterwards.
    browser:
      target.kind === 'name' && scopeNamed(target.name, site)
        ? js`(($v) => ${editing('write', place.code, '$v')})(${value})`
        : editing('write', place.code, value),
  })
}

/** A real assignment, so that the checker words its own errors and narrows as it would in a method. */
function checkedAssignment(target: Expression, read: Code, value: Code, site: Site): Code {
  if (target.kind === 'index') {
    const type = typeOf(target.object, site)
    const [object, key] = [lower(target.object, site), keyOf(type, target.index, site)]
    return type?.category === 'map'
      ? js`${object}!.set(${key}, ${value}).get(${key})!`
      : js`${object}![${key}] = ${value}`
  }
  if (target.kind !== 'name' && target.kind !== 'member') return untyped(value)
  if (controlOf(target, site)) return using(site, { $data: read }, js`$data = ${value}`)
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
