import { js, typeOnly, type Code } from '../../../code/code.js'
import { dotNetHelper } from '../../../code/runtime.js'
import type { ValueType } from '../../../typescript/value-type.js'
import { convertedTo, orDefault } from '../conversions.js'
import { method, mutating, typedMethod, type DotNetMembers, type DotNetUse } from './member.js'
import { SEQUENCE } from './sequences.js'

const helper = dotNetHelper('records')

const keyOf = ({ type, args, site }: DotNetUse): Code =>
  js`${convertedTo(type?.typeArguments[0], args[0]!, site)}${typeOnly('!')}`

function valueOrDefault(value: Code, type: ValueType | undefined, { args, site }: DotNetUse): Code {
  const [, fallback] = args
  return fallback ? js`${value} ?? ${convertedTo(type, fallback, site)}` : orDefault(value, type)
}

export const MAP: DotNetMembers = {
  ...SEQUENCE,
  ContainsKey: typedMethod(1, 1, (map, use) => js`${map}.has(${keyOf(use)})`),
  GetValueOrDefault: typedMethod(1, 2, (map, use) =>
    valueOrDefault(js`${map}.get(${keyOf(use)})`, use.type?.typeArguments[1], use),
  ),
  ...mutating({
    Remove: typedMethod(1, 1, (map, use) => js`${map}.delete(${keyOf(use)})`),
    Clear: method(0, 0, (map) => js`${map}.clear()`),
  }),
}

export const RECORD: DotNetMembers = {
  Count: { ...method(0, 0, (record) => js`Object.keys(${record}).length`), isAlsoProperty: true },
  ContainsKey: method(1, 1, (...args) => helper('hasKey', ...args)),
  GetValueOrDefault: typedMethod(1, 2, (record, use) =>
    valueOrDefault(helper('valueAt', record, use.args[0]!.code), use.type?.indexed, use),
  ),
  ...mutating({
    Remove: method(1, 1, (...args) => helper('removeKey', ...args)),
    Clear: method(0, 0, (record) => helper('clear', record)),
  }),
}
