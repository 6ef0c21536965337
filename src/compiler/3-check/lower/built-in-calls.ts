import type { Call } from '../../1-parse/expression-tree.js'
import { byReader, js, type Code } from '../../code/code.js'
import { copied, dot, editing, operator, watchedDeeply } from '../../code/runtime.js'
import {
  forbiddenMember,
  hasSideEffect,
  machineDependent,
  notWritable,
  seesHiddenMembers,
} from '../../diagnostics/binding.js'
import type { Problem } from '../../diagnostics/diagnostic.js'
import { comparesByValue, isPrimitive, isScalar } from '../../state/scalar-types.js'
import type { MemberInfo } from '../../typescript/member-info.js'
import type { ValueType } from '../../typescript/value-type.js'
import { argumentList, lowerArguments, returned } from './calls.js'
import { refuse, runsInBrowser, typeOf, using, type Site } from './lowering.js'
import type { Access } from './receivers.js'

const MUTATORS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/
const INSERTERS = /^(push|unshift|splice|fill|set|add)$/
const SAFE_ON_DATE = /^(getTime|getUTC\w+|valueOf|toISOString|toJSON|toUTCString)$/
const SAFE_ON_OBJECT = /^(keys|values|entries|fromEntries|hasOwn|is)$/

/** A method of the language or of a value type. Those that a value binding can use agree on both sides. */
export function lowerBuiltInCall(call: Call, access: Access, member: MemberInfo, site: Site): Code {
  const { receiver } = access
  const { name } = member
  const owner = receiver.global?.kind === 'builtIn' ? receiver.global.name : undefined
  const isCollection = ['array', 'tuple', 'set', 'map'].includes(receiver.type?.category ?? '')
  const isMutation = isCollection && MUTATORS.test(name)

  let args = lowerArguments(call, site)
  if (owner === 'Object' || owner === 'JSON') args = args.map(watchedDeeply)
  if (isMutation && INSERTERS.test(name)) {
    args = args.map((arg, index) =>
      call.args[index]?.kind === 'spread' ? js`...${copied(js`[${arg}]`)}` : copied(arg),
    )
  }
  const on = (target: Code) => js`${target}?.${dot(name)}${argumentList(call, args, site)}`
  const source = name === 'flat' ? watchedDeeply(receiver.code) : receiver.code

  const problem = problemWith(call, access, name, owner, site)
  if (problem) return refuse(site, access.span, problem, on(source))
  if (isMutation) return mutation(access, on, site)

  const [item] = receiver.type?.typeArguments ?? []
  if (receiver.type?.category === 'array' && comparesByValue(item) && args.length === 1) {
    const search = { includes: 'some', indexOf: 'findIndex', lastIndexOf: 'findLastIndex' }[
      name as 'includes'
    ]
    const matches = js`($item) => ${operator('equalsByValue', '$item', '$sought')}`
    const byValue = js`(($list, $sought) => $list?.${search}(${matches}))(${source}, ${args[0]!})`
    if (typeof search === 'string') return byReader({ checker: on(source), server: byValue })
  }
  return returned(call, on(source))
}

/** Changes a collection in place, and tells the browser's bindings. */
export function mutation(
  { receiver, name, span }: Access,
  on: (target: Code) => Code,
  site: Site,
): Code {
  const plain = on(receiver.code)
  const isFresh = receiver.isFresh ?? false
  if (!isFresh && (site.kind === 'value' || site.kind === 'resource')) {
    return refuse(site, span, hasSideEffect(`\`${name}\``), plain)
  }
  if (isFresh || site.kind !== 'staticCommand') return plain
  const { frozenBecause } = receiver
  if (frozenBecause) return refuse(site, span, notWritable('This collection', frozenBecause), plain)

  const notifying = editing('changed', '$list', on('$list'))
  return byReader({ server: plain, browser: using(site, { $list: receiver.code }, notifying) })
}

/** For a built-in's method that is passed on rather than called, as in `items.map(Math.abs)`. */
export function problemWithFunction(access: Access, name: string, site: Site) {
  const { global } = access.receiver
  if (global?.kind !== 'builtIn') return undefined
  const isReflective = (global.name === 'JSON' || global.name === 'Object') && site.kind === 'value'
  return (
    problemWith({ args: [] }, access, name, global.name, site) ??
    (isReflective ? seesHiddenMembers(`\`${name}\``) : undefined)
  )
}

function problemWith(
  call: Pick<Call, 'args'>,
  { receiver }: Access,
  name: string,
  owner: string | undefined,
  site: Site,
): Problem | undefined {
  if (owner === 'Object' && !SAFE_ON_OBJECT.test(name)) return forbiddenMember(`Object.${name}`)
  // These would change the precision for every request.
  if (owner === 'Decimal' && /^(set|config)$/.test(name)) return forbiddenMember(`Decimal.${name}`)
  if (!runsInBrowser(site)) return undefined
  const category = receiver.type?.category
  if (category === 'date' && name.startsWith('set')) return hasSideEffect(`\`${name}\``)
  if (site.kind !== 'value') return undefined

  const [item] = receiver.type?.typeArguments ?? []
  const turnsItemsIntoText =
    category === 'array' &&
    item &&
    !isPrimitive(item) &&
    (name === 'join' ||
      name === 'toString' ||
      (/^(toSorted|sort)$/.test(name) && call.args.length === 0))
  const dependsOnMachine =
    /^toLocale|^localeCompare$/.test(name) ||
    (category === 'date' && !SAFE_ON_DATE.test(name)) ||
    (owner !== undefined && (name === 'random' || (owner === 'Date' && name !== 'UTC'))) ||
    turnsItemsIntoText
  if (dependsOnMachine) return machineDependent(owner ? `${owner}.${name}` : name)

  const [first] = call.args
  const subject = first && first.kind !== 'spread' ? typeOf(first, site) : undefined
  const exposes =
    (owner === 'JSON' && subject && holdsObjects(subject)) ||
    (owner === 'Object' && name !== 'is' && subject?.category === 'object') ||
    (category === 'object' && !owner)
  return exposes ? seesHiddenMembers(`\`${name}\``) : undefined
}

const holdsObjects = (type: ValueType, depth = 0): boolean =>
  !isScalar(type) &&
  (depth > 10 ||
    type.options.some(
      (option) =>
        option.category === 'object' ||
        [...option.typeArguments, option.indexed].some(
          (inner) => inner && holdsObjects(inner, depth + 1),
        ),
    ))
