import fc from 'fast-check'

export const MODEL = `
export enum Level { Low, Middle, High }
export class Part {
  constructor(public label: string, public size: number, public cost: Decimal, public inner: Part | null) {}
}
export class Sample {
  text = ''
  maybeText: string | null = null
  n = 0
  maybeN: number | null = null
  flag = false
  big = 0n
  money = new Decimal(0)
  instant = new Date(0)
  day = new DateOnly(2000, 1, 1)
  level = Level.Low
  numbers: number[] = []
  texts: string[] = []
  counts = new Map<string, number>()
  part: Part | null = null
  parts: Part[] = []
}`

/** By type: the members and constants, then the forms, in which `<type>` is a hole. */
const GRAMMAR = {
  string: [
    ['text', 'Text', 'maybeText', 'part.label', 'Part.Inner.Label', 'texts[1]', '"a"', '"İ ß"'],
    [
      '("" + <string> + <scalar>)',
      '(<boolean> ? <string> : <string>)',
      '(maybeText ?? <string>)',
      '`${<scalar>}/${<scalar>}`',
      '$"{(<number>):n2} {(<decimal>):c} {(<bigint>):n0}"',
      '$"{(<date>):F} {(<day>):D}"',
      '<string>.ToUpper()',
      '<string>.toLowerCase()',
      '<string>.Trim()',
      '<string>.Replace(<string>, <string>)',
      '<string>.PadLeft(6, "*")',
      '<number>.ToString("#,##0.0#")',
      '<date>.ToString("ddd d MMM yy h:mm tt")',
      '<enum>.ToString()',
      'string.Join("|", <numbers>)',
      'string.Join("|", <strings>)',
      'string.Format("{0} {1:p1}", <scalar>, <number>)',
      '<parts>.FirstOrDefault(p => p.Size > <number>).Label',
      'WebUtility.UrlEncode(<string>)',
    ],
  ],
  number: [
    ['n', 'N', 'maybeN', 'part.size', 'numbers[2]', 'counts["a"]', 'counts.Count', '(0.1)', '(3)'],
    [
      '(<number> + <number>)',
      '(<number> - <number>)',
      '(<number> * <number>)',
      '(<number> / <number>)',
      '(<number> % <number>)',
      '(-<number>)',
      '(<boolean> ? <number> : <number>)',
      '<string>.Length',
      '<string>.IndexOf(<string>, StringComparison.OrdinalIgnoreCase)',
      '<numbers>.Sum()',
      '<numbers>.Max()',
      '<strings>.Count',
      '<parts>.Min(p => p.Inner.Size)',
      '<date>.Hour',
      '<date>.Day',
      '<day>.Month',
      'Convert.ToInt32(<decimal>)',
      'Math.Round(Convert.ToDouble(<number>), 1)',
      'counts.GetValueOrDefault("" + <string>)',
    ],
  ],
  boolean: [
    ['flag', 'Flag', 'maybeN.HasValue'],
    [
      '(!<boolean>)',
      '(<boolean> & <boolean>)',
      '(<number> < <number>)',
      '(<number> == n)',
      '(<string> != maybeText)',
      '(<decimal> == <decimal>)',
      '(<decimal> >= <number>)',
      '(<bigint> > <bigint>)',
      '(<date> == <date>)',
      '(<day> <= <day>)',
      '(<enum> > <enum>)',
      '<string>.Contains(<string>, StringComparison.CurrentCultureIgnoreCase)',
      '<numbers>.Contains(<number>)',
      '<parts>.Any(p => p.Cost > <decimal>)',
    ],
  ],
  bigint: [
    ['big'],
    ['(<bigint> + 1)', '(<bigint> * <bigint>)', '(<bigint> / 7n)', 'Math.Abs(<bigint>)'],
  ],
  decimal: [
    ['money', 'part.cost', 'parts[0].cost', '(1.10m)'],
    [
      '(<decimal> + <decimal>)',
      '(<decimal> * <number>)',
      '(<decimal> / <decimal>)',
      '(<bigint> - <decimal>)',
      '(-<decimal>)',
      '<parts>.Sum(p => p.Cost * p.Size)',
      '<parts>.Max(p => p.Cost)',
    ],
  ],
  date: [['instant', 'new Date(1711846800000)'], ['[<date>, <date>].Max()']],
  day: [['day'], ['<day>.addDays(45)', 'DateOnly.FromDateTime(<date>)']],
  enum: [['level', 'Level.Middle'], ['(<boolean> ? <enum> : level)']],
  numbers: [
    ['numbers', '[...counts.values()]'],
    [
      '<numbers>.Where(x => x > <number>)',
      '<numbers>.OrderByDescending(x => x)',
      '<numbers>.Concat(<numbers>).Distinct()',
      '<parts>.Select(p => p.Size)',
    ],
  ],
  strings: [
    ['texts', 'counts.Select(pair => pair.Key)'],
    ['<strings>.OrderBy(x => x)', '<string>.Split(" ")', '<parts>.map(p => p.label + <scalar>)'],
  ],
  parts: [
    ['parts'],
    ['<parts>.OrderBy(p => p.Cost)', '<parts>.filter(p => p.inner != null)', '<parts>.Skip(1)'],
  ],
}

const SCALARS = ['string', 'number', 'boolean', 'bigint', 'decimal', 'date', 'day', 'enum']

function expressionOf(type, depth) {
  if (type === 'scalar')
    return fc.constantFrom(...SCALARS).chain((scalar) => expressionOf(scalar, depth))
  const [leaves, forms] = GRAMMAR[type]
  if (depth === 0) return fc.constantFrom(...leaves)
  return fc.constantFrom(...forms).chain((form) => {
    const parts = form.split(/<(\w+)>/).map((part, index) => {
      if (index % 2 === 0) return fc.constant(part)
      return fc.nat(depth - 1).chain((inner) => expressionOf(part, inner))
    })
    return fc.tuple(...parts).map((texts) => texts.join(''))
  })
}

export const expression = fc.oneof(
  { weight: 3, arbitrary: expressionOf('string', 3) },
  { weight: 2, arbitrary: expressionOf('number', 3) },
  { weight: 4, arbitrary: expressionOf('scalar', 3) },
)

// The rest generates TypeScript source for values.
const orNull = (source) => fc.option(source, { nil: 'null', freq: 3 })
const listOf = (item) => fc.array(item, { maxLength: 4 }).map((items) => `[${items.join()}]`)
const text = fc
  .string({ unit: fc.constantFrom('😀', ...'aAb iIİıßéÉ<&"\',1'.split('')), maxLength: 6 })
  .map(JSON.stringify)
const number = fc
  .oneof(
    fc.integer({ min: -5, max: 5 }),
    fc.integer().map((n) => n / 1000),
    fc.constantFrom(1e21, 1e-7, 0.5),
  )
  .map(String)
const decimal = fc
  .tuple(fc.bigInt({ min: -(10n ** 20n), max: 10n ** 20n }), fc.nat(20))
  .map(([digits, places]) => `new Decimal('${digits}e-${places}')`)
const partOf = (inner) =>
  fc.tuple(text, number, decimal, inner).map((args) => `new Part(${args.join()})`)
const part = partOf(orNull(partOf(fc.constant('null'))))

export const MEMBERS = {
  text,
  maybeText: orNull(text),
  n: number,
  maybeN: orNull(number),
  flag: fc.boolean().map(String),
  big: fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map((big) => `${big}n`),
  money: decimal,
  instant: fc.integer({ min: 0, max: 2e9 }).map((time) => `new Date(${time * 1001})`),
  day: fc.nat(20_000).map((days) => `new DateOnly(1990, 1, 1).addDays(${days})`),
  level: fc.constantFrom('Level.Low', 'Level.Middle', 'Level.High'),
  numbers: listOf(number),
  texts: listOf(text),
  counts: listOf(
    fc.tuple(fc.constantFrom('"a"', '"b"', '""'), number).map((e) => `[${e.join()}]`),
  ).map((entries) => `new Map<string, number>(${entries})`),
  part: orNull(part),
  parts: listOf(part),
}

export const sample = fc.record(MEMBERS).map((members) => {
  const entries = Object.entries(members).map(([name, source]) => `${name}: ${source}`)
  return `Object.assign(new Sample(), { ${entries.join()} })`
})
