import { arrayCode, byReader, join, js, typeOnly, type Code } from '../../../code/code.js'
import { dotNetHelper } from '../../../code/runtime.js'
import { convertedTo, mayBeMissing } from '../conversions.js'
import { lowerFirst } from '../../../../common/strings.js'
import {
  codesOf,
  method,
  named,
  typedMethod,
  type DotNetMember,
  type DotNetMembers,
} from './member.js'
import { CONVERT_TO_STRING } from './text.js'

const helper = dotNetHelper('numbers')

type Variant = (value: Code, ...others: Code[]) => Code

/** A function that has exact forms for the numbers that must not pass through a float. */
const byNumberType = (
  least: number,
  most: number,
  variants: { number: Variant; decimal: Variant; bigint?: Variant },
) =>
  typedMethod(least, most, (_, use) => {
    const category = use.args[0]?.type?.category
    const exact = category === 'decimal' || category === 'bigint' ? variants[category] : undefined
    const [value, ...others] = codesOf(use)
    return (exact ?? variants.number)(value!, ...others)
  })

const ofMath =
  (name: string): Variant =>
  (...args) =>
    js`Math.${name}(${join(args)})`

const ofDecimal =
  (name: string): Variant =>
  (value, ...others) =>
    js`${value}?.${name}(${join(others)})`

/** `Math` and `Decimal` spell these alike. */
const exact = (name: string, count = 1, bigint?: Variant) =>
  byNumberType(count, count, { number: ofMath(name), decimal: ofDecimal(name), bigint })

const extreme = (name: string, direction: string) =>
  typedMethod(2, 2, (_, use) => {
    const types = use.args.map(({ type }) => type)
    const wanted =
      types.find((type) => type?.category === 'decimal') ??
      types.find((type) => type?.category === 'bigint')
    if (!wanted) return js`Math.${name}(${join(codesOf(use))})`
    const values = arrayCode(use.args.map((arg) => convertedTo(wanted, arg, use.site)))
    return js`${dotNetHelper('sequences')('extreme', values, direction)}${typeOnly('!')}`
  })

const toNumber: Variant = (value) => helper('toNumber', value)
const signOf: Variant = (value) => js`Math.sign(${toNumber(value)})`

const MATH_FUNCTIONS: DotNetMembers = {
  ...Object.fromEntries(
    'Acos Asin Atan Cos Cosh Exp Log10 Sin Sinh Tan Tanh'
      .split(' ')
      .map((name) => [name, method(1, 1, (_, value) => ofMath(lowerFirst(name))(value))]),
  ),
  Atan2: method(2, 2, (_, y, x) => js`Math.atan2(${y}, ${x})`),
  Log: method(
    1,
    2,
    (_, value, base?: Code) => js`Math.log(${value})${base ? js` / Math.log(${base})` : ''}`,
  ),
  Abs: exact('abs', 1, (value) => helper('absOfBigInt', value)),
  Ceiling: exact('ceil'),
  Floor: exact('floor'),
  Truncate: exact('trunc'),
  Sqrt: exact('sqrt'),
  Pow: exact('pow', 2),
  Max: extreme('max', '1'),
  Min: extreme('min', '-1'),
  Round: byNumberType(1, 2, {
    number: (...args) => helper('round', ...args),
    decimal: (value, places = '0') => js`${value}?.toDecimalPlaces(${places})`,
  }),
  Sign: byNumberType(1, 1, {
    number: ofMath('sign'),
    decimal: signOf,
    bigint: signOf,
  }),
}

/** Null goes through these as it goes through the operators. */
const lifted = (member: DotNetMember): DotNetMember => ({
  ...member,
  lower(self, use) {
    const direct = member.lower(self, use)
    const isNullable = use.args.some(({ type }) => type?.isNullable)
    if (!isNullable && !use.args.some(({ expression }) => mayBeMissing(expression))) return direct

    const args = use.args.map((arg, index) => ({ ...arg, code: `$${index}` }))
    const names = args.map(({ code }) => code)
    const anyIsNull = names.map((name) => `${name} == null`).join(' || ')
    const body = js`${anyIsNull} ? null : ${member.lower(self, { ...use, args })}`
    const guarded = js`((${join(names)}) => ${body})(${join(codesOf(use))})`
    return isNullable ? guarded : byReader({ checker: direct, server: guarded })
  },
})

export const MATH: DotNetMembers = Object.fromEntries(
  Object.entries(MATH_FUNCTIONS).map(([name, member]) => [name, lifted(member)]),
)

const test = (lower: (value: Code) => Code) =>
  method(1, 1, (_, value) =>
    lower(js`(${value}${typeOnly(' satisfies number | null | undefined')})`),
  )

export const FLOAT_STATICS: DotNetMembers = {
  IsNaN: test((value) => js`Number.isNaN(${value})`),
  IsFinite: test((value) => js`Number.isFinite(${value})`),
  IsInteger: test((value) => js`Number.isInteger(${value})`),
  IsInfinity: test((value) => js`Math.abs(${toNumber(value)}) === Infinity`),
  IsPositiveInfinity: test((value) => js`${toNumber(value)} === Infinity`),
  IsNegativeInfinity: test((value) => js`${toNumber(value)} === -Infinity`),
}

const toInteger = {
  number: (value: Code) => js`Math.round(${toNumber(value)})`,
  decimal: (value: Code) => toNumber(js`${value}?.round()`),
}

export const CONVERT: DotNetMembers = {
  ToString: CONVERT_TO_STRING,
  ...named(
    'ToDouble ToSingle',
    method(1, 1, (_, value) => toNumber(value)),
  ),
  ToDecimal: method(1, 1, (_, value) => dotNetHelper('decimals')('toDecimal', value)),
  ...named('ToByte ToSByte ToInt16 ToInt32 ToUInt16 ToUInt32', byNumberType(1, 1, toInteger)),
  ...named('ToInt64 ToUInt64', byNumberType(1, 1, { ...toInteger, bigint: (value) => value })),
  ToBoolean: method(1, 1, (_, value) => helper('toBoolean', value)),
}
