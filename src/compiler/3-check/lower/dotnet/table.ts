import { isSymbol } from '../../../2-resolve/view-names.js'
import { js, literal, typeOnly } from '../../../code/code.js'
import { wrongArguments } from '../../../diagnostics/binding.js'
import type { Category } from '../../../../common/state/category.js'
import type { ValueType } from '../../../typescript/value-type.js'
import { typeIn } from '../lowering.js'
import { DATE, DATE_ONLY_STATICS, DATE_TIME_STATICS, TIME_ONLY_STATICS } from './dates.js'
import { MAP, RECORD } from './dictionaries.js'
import { LIST, TUPLE } from './lists.js'
import { method, property, typedMethod } from './member.js'
import type { DotNetMember, DotNetMembers, DotNetUse } from './member.js'
import { CONVERT, FLOAT_STATICS, MATH } from './numbers.js'
import { SEQUENCE } from './sequences.js'
import {
  STRING,
  STRING_COMPARISON,
  STRING_SPLIT_OPTIONS,
  STRING_STATICS,
  WEB_UTILITY,
} from './strings.js'
import { TO_STRING } from './text.js'

const NULLABLE: DotNetMembers = {
  Value: {
    ...property((value) => js`${value}${typeOnly('!')}`),
    takesNull: true,
    isTransparent: true,
  },
  HasValue: { ...property((value) => js`${value} != null`), takesNull: true },
}

/** Nullable even where the type is not: in `n.HasValue ? n.Value : 0`, the checker narrows it. */
const SCALAR: DotNetMembers = { ...NULLABLE, ToString: TO_STRING }

const BY_CATEGORY: Partial<Record<Category, DotNetMembers>> = {
  string: { ...SCALAR, ...STRING },
  number: SCALAR,
  boolean: SCALAR,
  bigint: SCALAR,
  decimal: SCALAR,
  enum: { ...SCALAR, ToEnumString: { ...TO_STRING, arity: [0, 0] } },
  date: { ...SCALAR, ...DATE },
  dateOnly: SCALAR,
  timeOnly: SCALAR,
  mixed: SCALAR,
  nothing: SCALAR,
  array: LIST,
  tuple: TUPLE,
  set: SEQUENCE,
  map: MAP,
  record: RECORD,
}

export const dotNetMembersOf = (type: ValueType): DotNetMembers =>
  BY_CATEGORY[type.category] ?? (type.isNullable ? NULLABLE : {})

const EMPTY: DotNetMember = typedMethod(0, 0, (_, { typeArguments: [type], site }) => {
  const item = type ? typeIn(type, site) : 'never'
  return js`[]${typeOnly(js` as ${item}[]`)}`
})

function enumNamedBy({ typeArguments: [type], site }: DotNetUse): ValueType | undefined {
  const found =
    type?.kind === 'named' ? site.binding.unit.heading.names.lookUp(type.name) : undefined
  return isSymbol(found) && found.kind === 'enum' ? found.type() : undefined
}

const GET_NAMES: DotNetMember = {
  ...typedMethod(0, 0, (_, use) => {
    const names = enumNamedBy(use)!.enumMembers.map(({ name }) => name)
    // Strings like any others, whose type still says which names they are, for a selector to read.
    const item = [...names.map(literal), 'string & {}'].join(' | ')
    return js`${literal(names)}${typeOnly(` as (${item})[]`)}`
  }),
  problemWith: (use) =>
    enumNamedBy(use)
      ? undefined
      : wrongArguments('GetNames', 'an exported enum, as in Enums.GetNames<Status>()'),
}

export const DOTNET_STATICS: Readonly<Record<string, DotNetMembers>> = {
  string: STRING_STATICS,
  String: STRING_STATICS,
  StringComparison: STRING_COMPARISON,
  StringSplitOptions: STRING_SPLIT_OPTIONS,
  WebUtility: WEB_UTILITY,
  Math: MATH,
  Convert: CONVERT,
  double: FLOAT_STATICS,
  Double: FLOAT_STATICS,
  float: FLOAT_STATICS,
  Single: FLOAT_STATICS,
  DateTime: DATE_TIME_STATICS,
  DateOnly: DATE_ONLY_STATICS,
  TimeOnly: TIME_ONLY_STATICS,
  Array: { Empty: EMPTY },
  Enumerable: { Empty: EMPTY },
  Enums: { GetNames: GET_NAMES },
  // Every call is awaited, so a task is as good as its result.
  Task: {
    CompletedTask: property(() => 'undefined'),
    FromResult: method(1, 1, (_, result) => result),
  },
}
