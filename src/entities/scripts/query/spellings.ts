/** How each database spells what a lambda can do. `$1` and `$2` stand for the operands. */
import { sql } from 'kysely'
import type { Provider } from '../../model/definition.js'
import type { Dialect, Sql } from '../../store/dialect.js'

const STANDARD = {
  string: '$1',
  boolean: '$1',
  dateTime: '$1',
  long: 'cast($1 as bigint)',
  double: 'cast($1 as double precision)',
  decimal: 'cast($1 as numeric)',
  truth: 'case when $1 then 1 else 0 end',
  add: '$1 + $2',
  subtract: '$1 - $2',
  multiply: '$1 * $2',
  divide: '$1 / nullif($2, 0)',
  remainder: '$1 % nullif($2, 0)',
  pow: 'power($1, $2)',
  sqrt: 'sqrt(case when $1 >= 0 then $1 end)',
  abs: 'abs($1)',
  floor: 'floor($1)',
  ceil: 'ceiling($1)',
  sign: 'sign($1)',
  sum: 'sum($1)',
  min: 'min($1)',
  max: 'max($1)',
  concat: '$1 || $2',
  length: 'char_length($1)',
  trim: 'trim($1)',
  lower: 'lower($1)',
  upper: 'upper($1)',
  includes: 'instr($1, $2) > 0',
  startsWith: 'left($1, char_length($2)) = $2',
  endsWith: 'right($1, char_length($2)) = $2',
}

export type Operation = keyof typeof STANDARD

const OWN: Record<Provider, Partial<typeof STANDARD>> = {
  sqlite: {
    long: 'cast($1 as integer)',
    decimal: 'dotwire_decimal($1)',
    length: 'length($1)',
    lower: 'dotwire_lower($1)',
    upper: 'dotwire_upper($1)',
    startsWith: 'substr($1, 1, length($2)) = $2',
    endsWith: 'substr($1, length($1) - length($2) + 1) = $2',
  },
  postgresql: {
    string: 'cast($1 as text) collate "C"',
    boolean: 'cast($1 as boolean)',
    dateTime: 'cast($1 as timestamptz)',
    truth: 'coalesce($1, false)',
    lower: 'lower($1 collate "und-x-icu") collate "C"',
    upper: 'upper($1 collate "und-x-icu") collate "C"',
    includes: 'strpos($1, $2) > 0',
  },
  mysql: {
    dateTime: 'cast($1 as datetime(3))',
    long: 'cast($1 as signed)',
    double: 'cast($1 as double)',
    decimal: 'cast($1 as decimal(65, 30))',
    concat: 'concat($1, $2)',
  },
  sqlserver: {
    decimal: 'cast($1 as decimal(38, 12))',
    concat: '$1 + $2',
    length: `len($1 + '.') - 1`,
    includes: `charindex($2, $1) > 0 or $2 = ''`,
    startsWith: `left($1, len($2 + '.') - 1) = $2`,
    endsWith: `right($1, len($2 + '.') - 1) = $2`,
  },
}

export function spell({ name }: Dialect, operation: Operation, ...operands: Sql[]): Sql {
  const pieces = (OWN[name][operation] ?? STANDARD[operation])
    .split(/\$(\d)/)
    .map((piece, index) => (index % 2 === 0 ? sql.raw(piece) : operands[Number(piece) - 1]!))
  return sql`(${sql.join(pieces, sql``)})`
}

/** For decimals, which are text in SQLite. */
export const spellExactly = (dialect: Dialect, operation: Operation, ...operands: Sql[]): Sql =>
  dialect.name === 'sqlite'
    ? sql`${sql.raw(`dotwire_${operation}`)}(${sql.join(operands)})`
    : spell(dialect, operation, ...operands)
