/** A small world, random filters over it, and what they mean, worked out without any of Dotwire's code. */
import fc from 'fast-check'
import { Decimal } from 'decimal.js'

const byNumber = (a, b) => new Decimal(a).comparedTo(b)
const byText = (a, b) => Number(a > b) - Number(a < b)
const SIZES = ['Small', 'Medium', 'Large']

export const COLUMNS = {
  text: {
    type: 'string',
    values: [
      '',
      'a',
      'A',
      'a ',
      'ab',
      'aB',
      'É',
      'é',
      'e',
      'ΣΑΣ',
      'σας',
      '%',
      '_',
      'a%b',
      `'`,
      '"',
      '\\',
      '.*',
      '[a]',
      '(',
      'a,b;c|d',
      'null',
      '😀',
      'a\nb',
      '/i',
    ],
  },
  amount: { type: 'int', values: [-2147483648, -1, 0, 1, 2, 10, 2147483647], compare: byNumber },
  big: {
    type: 'long',
    values: [
      '-9223372036854775808',
      '0',
      '9007199254740992',
      '9007199254740993',
      '9223372036854775807',
    ],
    compare: byNumber,
  },
  money: {
    type: 'decimal',
    values: [
      '-100',
      '-9.5',
      '-9.05',
      '-0.1',
      '0',
      '0.1',
      '0.100000000000000000001',
      '9',
      '10',
      '10.5',
      '99999999999999999999.99',
    ],
    compare: byNumber,
  },
  ratio: {
    type: 'double',
    values: [-1.5, 0, 0.1, 0.30000000000000004, 1e300],
    compare: (a, b) => a - b,
  },
  day: {
    type: 'date',
    values: ['0001-01-01', '1999-12-31', '2024-02-29', '9999-12-31'],
    compare: byText,
  },
  clock: {
    type: 'time',
    values: ['00:00:00', '09:30:00', '09:30:00.500', '23:59:59'],
    compare: byText,
  },
  moment: {
    type: 'dateTime',
    values: [
      '1969-12-31T23:59:59Z',
      '2024-03-31T01:30:00Z',
      '2024-03-31T01:30:00.001Z',
      '2024-03-31T03:00:00+02:00',
    ],
    compare: (a, b) => Date.parse(a) - Date.parse(b),
  },
  size: { type: 'enum', values: SIZES, compare: (a, b) => SIZES.indexOf(a) - SIZES.indexOf(b) },
  flag: { type: 'boolean', values: [true, false] },
}

const RELATIONS = {
  boxes: { things: ['things', 'many'] },
  marks: { things: ['things', 'many'] },
  things: { box: ['boxes', 'one'], marks: ['marks', 'many'] },
}

const entity = (name, relationships) => ({
  name,
  access: 'public',
  relationships,
  properties: [
    { name: 'Id', type: 'int', isKey: true },
    ...Object.entries(COLUMNS).map(([column, { type }]) => ({
      name: column,
      type,
      enumType: type === 'enum' ? 'Size' : undefined,
    })),
  ],
})

export const MODEL = {
  enums: [{ name: 'Size', values: SIZES.map((name, value) => ({ name, value })) }],
  entities: [
    entity('Box'),
    entity('Mark'),
    entity('Thing', {
      Box: { relatedEntity: 'Box', type: 'ManyToOne' },
      Marks: { relatedEntity: 'Mark', type: 'ManyToMany' },
    }),
  ],
}

const valueOf = (column) => fc.constantFrom(null, ...COLUMNS[column].values)

function rowsOf(count, seed, more = {}) {
  const row = fc.record({
    ...Object.fromEntries(Object.keys(COLUMNS).map((it) => [it, valueOf(it)])),
    ...more,
  })
  return fc
    .sample(fc.noBias(row), { numRuns: count, seed })
    .map((values, index) => ({ ...values, id: index + 1 }))
}

const [boxes, marks] = [rowsOf(14, 1), rowsOf(12, 2)]
const things = rowsOf(50, 3, {
  box: fc.constantFrom(null, null, ...boxes.slice(2)),
  marks: fc.subarray(marks.slice(1), { maxLength: 3 }),
})
for (const box of boxes) box.things = things.filter((thing) => thing.box === box)
for (const mark of marks) mark.things = things.filter((thing) => thing.marks.includes(mark))

export const WORLD = { boxes, marks, things }

function testsOf(column) {
  const { values, compare, type } = COLUMNS[column]
  const given = fc.constantFrom(...values)
  const test = (operators, lists) =>
    fc.record({
      column: fc.constant(column),
      operator: fc.constantFrom(...operators),
      values: lists,
      ignoresCase: type === 'string' ? fc.boolean() : fc.constant(false),
      isQuoted: fc.boolean(),
    })
  return fc.oneof(
    test(['=', '!='], fc.tuple(valueOf(column))),
    test(['=in=', '=out='], fc.array(valueOf(column), { minLength: 1, maxLength: 4 })),
    ...(compare ? [test(['<', '<=', '>', '>='], fc.tuple(given))] : []),
    ...(type === 'string' ? [test(['=*', '!*', '^', '!^', '$', '!$'], fc.tuple(given))] : []),
  )
}

function clauses(name, hops) {
  const own = fc.constantFrom('text', 'text', ...Object.keys(COLUMNS)).chain(testsOf)
  const related = Object.entries(hops > 0 ? RELATIONS[name] : {}).flatMap(
    ([relation, [target, kind]]) => {
      const quantifier = kind === 'one' ? fc.constant('one') : fc.constantFrom('', 'Any', 'All')
      const operator = fc.constantFrom('=', '!=', '<', '>=')
      return [
        fc.record({
          relation: fc.constant(relation),
          quantifier,
          inner: clauses(target, hops - 1),
        }),
        ...(kind === 'one'
          ? []
          : [fc.record({ relation: fc.constant(relation), operator, count: fc.nat(4) })]),
      ]
    },
  )
  return fc.oneof({ arbitrary: own, weight: 3 }, ...related)
}

export function filters(name, depth = 2) {
  if (depth === 0) return clauses(name, 2)
  const parts = fc.array(filters(name, depth - 1), { minLength: 2, maxLength: 3 })
  return fc.oneof(clauses(name, 2), fc.record({ joint: fc.constantFrom(',', '|'), parts }))
}

/** Databases differ in how they order text, so it is not sorted by. */
export function orders(name) {
  const own = Object.keys(COLUMNS).filter((column) => COLUMNS[column].compare)
  const path = fc.constantFrom(...own, ...(name === 'things' ? own.map((it) => `box.${it}`) : []))
  return fc.array(fc.record({ path, isDescending: fc.boolean() }), { maxLength: 2 })
}

export function textOf(filter) {
  const { joint, parts, relation, quantifier, inner, column, operator, values } = filter
  if (joint)
    return parts
      .map((part) => (part.joint && joint === ',' ? `(${textOf(part)})` : textOf(part)))
      .join(joint)
  if (inner)
    return [relation, quantifier === 'one' ? '' : quantifier, textOf(inner)]
      .filter(Boolean)
      .join('.')
  if (relation) return `${relation}.Count${operator}${filter.count}`
  const written = (value) => {
    if (value === null) return 'null'
    if (filter.isQuoted || value === 'null') return `"${String(value).replace(/["\\]/g, '\\$&')}"`
    return String(value).replace(/[,|();\\"'\s/]/g, '\\$&')
  }
  return column + operator + values.map(written).join(';') + (filter.ignoresCase ? '/i' : '')
}

const SIGNS = {
  '=': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
}

/** A row that is not there has nothing but nulls and empty lists. */
export function holds(filter, row) {
  const { joint, parts, relation, quantifier, inner } = filter
  if (joint) return parts[joint === ',' ? 'every' : 'some']((part) => holds(part, row))
  if (quantifier === 'one') return holds(inner, row?.[relation])
  const related = row?.[relation] ?? []
  if (inner) return related[quantifier === 'All' ? 'every' : 'some']((each) => holds(inner, each))
  if (relation) return SIGNS[filter.operator](related.length - filter.count)
  return passes(filter, row?.[filter.column] ?? null)
}

function passes({ column, operator, values, ignoresCase }, value) {
  const { compare, type } = COLUMNS[column]
  const fold = (it) => (ignoresCase && it !== null ? it.toUpperCase() : it)
  const isAmong = values.map(fold).includes(fold(value))
  if (operator === '=' || operator === '=in=') return isAmong
  if (operator === '!=' && type === 'string') return !isAmong
  if (value === null) return false
  if (operator === '!=' || operator === '=out=') return !isAmong
  if (SIGNS[operator]) return SIGNS[operator](compare(value, values[0]))
  const method = { '*': 'includes', '^': 'startsWith', $: 'endsWith' }[operator.at(-1)]
  return fold(value)[method](fold(values[0])) !== operator.startsWith('!')
}

/** Nulls are the lowest, and the key goes the way of the last term. */
export function sorted(rows, order) {
  const signOf = ({ path, isDescending }, a, b) => {
    const steps = path.split('.')
    const [x, y] = [a, b].map((row) => steps.reduce((outer, step) => outer?.[step] ?? null, row))
    const sign =
      x === null || y === null
        ? Number(x !== null) - Number(y !== null)
        : COLUMNS[steps.at(-1)].compare(x, y)
    return isDescending ? -sign : sign
  }
  const byKey = (a, b) => (order.at(-1)?.isDescending ? b.id - a.id : a.id - b.id)
  return rows.toSorted(
    (a, b) => order.reduce((sign, term) => sign || signOf(term, a, b), 0) || byKey(a, b),
  )
}
