/** LINQ, over arrays, tuples, sets and maps. */
import { js, typeOnly, type Code } from '../../../code/code.js'
import { dotNetHelper, operator } from '../../../code/runtime.js'
import { comparesByValue } from '../../../state/scalar-types.js'
import type { ValueType } from '../../../typescript/value-type.js'
import { convertedTo, orDefault, zeroOf } from '../conversions.js'
import { typeOf } from '../lowering.js'
import {
  codesOf,
  method,
  named,
  typedMethod,
  type DotNetMembers,
  type DotNetUse,
} from './member.js'

const helper = dotNetHelper('sequences')

export const itemTypeOf = ({ type }: DotNetUse): ValueType | undefined =>
  type?.category === 'map' ? undefined : type?.typeArguments[0]

const isByValue = (use: DotNetUse): Code => `${comparesByValue(itemTypeOf(use))}`

/** The items or, given a selector, what it makes of them. */
function selected(items: Code, use: DotNetUse) {
  const [selector] = use.args
  if (!selector) return { values: items, type: itemTypeOf(use) }
  const { expression, code } = selector
  const type = expression.kind === 'lambda' ? typeOf(expression.body, use.site) : undefined
  return { values: js`${items}.map(${code})`, type }
}

function sum(items: Code, use: DotNetUse): Code {
  const { values, type } = selected(items, use)
  if (type?.category === 'decimal') return helper('sumOfDecimals', values, zeroOf(type)!)
  return helper(type?.category === 'bigint' ? 'sumOfBigInts' : 'sumOfNumbers', values)
}

const findOrDefault = (name: string, least: number) =>
  typedMethod(least, 1, (items, use) =>
    orDefault(helper(name, items, ...codesOf(use)), itemTypeOf(use)),
  )

/** Typed as indexing is, although there may be no such item. */
const find = (name: string, least: number) =>
  method(least, 1, (...args) => js`${helper(name, ...args)}${typeOnly('!')}`)

const OF_ARRAY: DotNetMembers = {
  All: method(1, 1, (items, test) => js`${items}.every(${test})`),
  Any: method(0, 1, (items, test?: Code) =>
    test ? js`${items}.some(${test})` : js`${items}.length > 0`,
  ),
  Count: {
    ...method(0, 1, (items, test?: Code) => js`${items}${test ? js`.filter(${test})` : ''}.length`),
    isAlsoProperty: true,
  },
  Concat: method(1, 1, (items, others) => js`[...${items}, ...${operator('itemsOf', others)}]`),
  Contains: typedMethod(1, 1, (items, use) => {
    const sought = convertedTo(itemTypeOf(use), use.args[0]!, use.site)
    return helper('contains', items, sought, isByValue(use))
  }),
  Distinct: typedMethod(0, 0, (items, use) => helper('distinct', items, isByValue(use))),
  ElementAt: find('elementAt', 1),
  ElementAtOrDefault: findOrDefault('elementAt', 1),
  First: find('first', 0),
  FirstOrDefault: findOrDefault('first', 0),
  LastOrDefault: findOrDefault('last', 0),
  Min: typedMethod(0, 1, (items, use) => helper('extreme', selected(items, use).values, '-1')),
  Max: typedMethod(0, 1, (items, use) => helper('extreme', selected(items, use).values, '1')),
  Sum: typedMethod(0, 1, sum),
  OrderBy: method(1, 1, (items, key) => helper('orderBy', items, key, '1')),
  OrderByDescending: method(1, 1, (items, key) => helper('orderBy', items, key, '-1')),
  Select: method(1, 1, (items, selector) => js`${items}.map(${selector})`),
  Where: method(1, 1, (items, test) => js`${items}.filter(${test})`),
  Skip: method(1, 1, (...args) => helper('skip', ...args)),
  Take: method(1, 1, (...args) => helper('take', ...args)),
  ...named(
    'ToArray ToList ToImmutableArray ToImmutableList AsEnumerable AsReadOnly',
    method(0, 0, (items) => js`[...${items}]`),
  ),
  ToHashSet: typedMethod(
    0,
    0,
    (items, use) => js`new Set(${helper('distinct', items, isByValue(use))})`,
  ),
}

export const SEQUENCE: DotNetMembers = Object.fromEntries(
  Object.entries(OF_ARRAY).map(([name, member]) => {
    const lower = (source: Code, use: DotNetUse) =>
      member.lower(use.type?.category === 'array' ? source : operator('itemsOf', source), use)
    return [name, { ...member, lower }]
  }),
)
