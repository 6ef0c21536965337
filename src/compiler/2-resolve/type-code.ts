import type { TypedName, TypeSyntax } from '../1-parse/expression-tree.js'
import type { AppSymbol } from '../app/app-symbols.js'
import { join, js, literal, type Code } from '../code/code.js'
import { DECIMAL, own } from '../code/runtime.js'
import type { Report } from '../diagnostics/diagnostic.js'
import type { ViewNames } from './view-names.js'

type Spelling = (args: readonly Code[]) => Code

const generic =
  (name: Code): Spelling =>
  (args) =>
    args.length > 0 ? js`${name}<${join(args)}>` : name

const callback = (parameters: readonly Code[], result: Code): Code =>
  js`((${join(parameters.map((type, index) => js`p${`${index}`}: ${type}`))}) => ${result})`

const spell = (names: string, spelling: Spelling): [string, Spelling][] =>
  names.split(' ').map((name) => [name, spelling])

const TYPESCRIPT_NAMES =
  'string number boolean bigint null undefined void never unknown any const Date Array ' +
  'ReadonlyArray Map ReadonlyMap Set ReadonlySet Record Promise Partial Readonly NonNullable'

const BUILT_IN = new Map<string, Spelling>([
  ...TYPESCRIPT_NAMES.split(' ').map((name): [string, Spelling] => [name, generic(name)]),
  ...spell(
    'int uint short ushort byte sbyte float double Int16 Int32 Double Single',
    () => 'number',
  ),
  ...spell('long ulong Int64', () => '(number | bigint)'),
  ...spell('bool Boolean', () => 'boolean'),
  ...spell('char String Guid', () => 'string'),
  ...spell('object Object', () => 'unknown'),
  ...spell('DateTime DateTimeOffset', () => 'Date'),
  ...spell('decimal Decimal', () => DECIMAL),
  ...spell('DateOnly', () => own('common/values/date-only', 'DateOnly')),
  ...spell('TimeOnly', () => own('common/values/time-only', 'TimeOnly')),
  ...spell('List IList ICollection IEnumerable IReadOnlyList', generic('Array')),
  ...spell('Dictionary IDictionary', generic('Map')),
  ...spell('HashSet', generic('Set')),
  ...spell('Nullable', ([type = 'unknown']) => js`(${type} | null)`),
  ...spell('Task', ([type = 'void']) => js`Promise<${type}>`),
  ...spell('Action Command', (args) => callback(args, 'void')),
  ...spell('Func', (args) => callback(args.slice(0, -1), args.at(-1) ?? 'void')),
])

export const symbolCode =
  (symbol: AppSymbol): Code =>
  (dialect) =>
    dialect.appValue(symbol)

/** A type in TypeScript's or DotVVM's spelling, as the checker reads it. */
export function typeCode(type: TypeSyntax, names: ViewNames, report: Report): Code {
  const of = (inner: TypeSyntax) => typeCode(inner, names, report)
  const typed = ({ name, isOptional, type }: TypedName) =>
    js`${name}${isOptional ? '?' : ''}: ${of(type)}`

  switch (type.kind) {
    case 'literalType':
      return literal(type.value)
    case 'arrayType':
      return js`Array<${of(type.item)}>`
    case 'tupleType':
      return js`[${join(type.items.map(of))}]`
    case 'unionType':
      return js`(${join(type.options.map(of), ' | ')})`
    case 'objectType':
      return js`{ ${join(type.members.map(typed), '; ')} }`
    case 'functionType':
      return js`((${join(type.parameters.map(typed))}) => ${of(type.result)})`
    case 'named': {
      const args = type.args.map(of)
      const builtIn = BUILT_IN.get(type.name.split('.').at(-1)!)
      if (builtIn && !names.lookUp(type.name)) return builtIn(args)
      const symbol = names.resolve(type, report)
      return symbol ? generic(symbolCode(symbol))(args) : 'any'
    }
  }
}
