import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { describeApi } from '../support/api.js'
import { appWith, endpoint, entity } from './support.js'

const FILL = `
  const makers = {}
  for (const Name of ['Acme', 'Bolt', 'Idle']) makers[Name] = (await db.insert('Maker', { Name })).Id
  for (const [Name, Price, Stock, Weight, Kind, maker, IsNew, Made] of [
    ['Anvil', 100.1, 3, 50.5, 0, 'Acme', true, '2020-01-01'],
    ['bell', 9.2, 7, 0.25, 1, 'Acme', false, '2021-06-01'],
    ['Élan 5%', 0.1, 0, -2.5, 1, 'Bolt', true, '2022-03-01'],
    [' dust ', null, null, null, null, null, null, null],
    ['Gone', 1, 1, 1, 0, 'Bolt', true, null],
  ]) {
    const row = await db.insert('Item', { Name, Price, Stock, Weight, Kind, MakerId: makers[maker], IsNew, Made: Made && new Date(Made) })
    if (Name === 'Gone') await db.delete('Item', row.Id)
  }`

const [A, B, E, D] = ['Anvil', 'bell', 'Élan 5%', ' dust ']

/** Lambdas, and the names of the items that they choose. */
const FILTERS = [
  ['x.Price > 9.15', [A, B]],
  ['x.Price === 100.10', [A]],
  ['x.Price !== 9.2', [A, E, D]],
  ['!(x.Price > 5)', [E, D]],
  ['x.Stock > 2.5 && x.Stock < 7', [A]],
  ['x.Stock >= "7"', [B]],
  ['x.Price > x.Stock * 2', [A, E]],
  ['x.Price + 0.2 === 0.3', [E]],
  ['x.Stock / 2 === 3.5', [B]],
  ['x.Stock % 2 === 1 && -x.Stock < -5', [B]],
  ['x.Weight % 2 === 0.5', [A]],
  ['x.Price / x.Stock == null', [E, D]],
  ['x.Price === null', [D]],
  ['x.Made != null && x.Made > new Date("2021-01-01")', [B, E]],
  ['x.IsNew', [A, E]],
  ['!x.IsNew', [B, D]],
  ['x.Stock', [A, B]],
  ['x.IsNew === (x.Stock > 1)', [A]],
  ['x.Kind === 1', [B, E]],
  ['x.Kind === "Tool"', [A]],
  ['x.MakerId === "no key"', []],
  ['x.Name === "anvil"', []],
  [`x.Name === "' or 1=1 --"`, []],
  ['x.Name.startsWith("A") || x.Name.endsWith("ll")', [A, B]],
  ['x.Name.includes("%")', [E]],
  ['x.Name.includes("_") || x.Name.includes("*") || x.Name.includes(".")', []],
  ['x.Name.toLowerCase().includes("ÉL".toLowerCase())', [E]],
  ['x.Name.toUpperCase() === "BELL"', [B]],
  ['x.Name.trim().length === 4', [B, D]],
  [
    '"a bell".endsWith(x.Name) || "Anvils".startsWith(x.Name) || "x dust x".includes(x.Name)',
    [A, B, D],
  ],
  ['`${x.Name}-${least}` === "bell-5"', [B]],
  ['[9.2, 0.1].includes(x.Price)', [B, E]],
  ['[3, 0.5, null, "x"].includes(x.Stock)', [A, D]],
  ['[].includes(x.Stock)', []],
  ['[{ n: 7 }].map(x => x.n).includes(x.Stock)', [B]],
  ['x.Stock > least && x.Price < config.range.most', [B]],
  ['x[config.field] === 3', [A]],
  ['!nothing || x.Name === nothing.name', [A, B, E, D]],
  ['(x.Stock ?? 9) > 8', [D]],
  ['x.IsNew ? x.Stock > 1 : x.Stock > 5', [A, B]],
  ['Math.round(x.Weight) === -2 || Math.round(x.Price) === 9', [B, E]],
  ['Math.floor(x.Weight) === -3 && Math.ceil(x.Price) === 1 && Math.trunc(x.Weight) === -2', [E]],
  ['Math.abs(x.Weight) === 2.5 && Math.sign(x.Weight) < 0', [E]],
  ['Math.sqrt(x.Weight) === 0.5 && Math.pow(x.Stock, 2) === 49', [B]],
].map(([lambda, names]) => [`names(items.where(x => ${String(lambda)}))`, names])

const RESULTS = [
  ['names(items.orderBy(x => x.Price))', [D, E, B, A]],
  ['names(items.orderByDescending(x => x.Kind).thenBy(x => x.Price))', [E, B, A, D]],
  ['names(items.orderBy(x => x.IsNew).thenByDescending(x => x.Price * -1))', [D, B, E, A]],
  ['names(items.skip(1).take(2))', [B, E]],
  ['names(items.take(3).skip(1))', [B, E]],
  ['names(items.take(0))', []],
  ['names(items.take(2).where(x => x.IsNew))', [A]],
  ['names(items.take(2).orderBy(x => x.Price))', [B, A]],
  ['names(items.where(function (x) { return x.Stock === 3 }))', [A]],
  ['names(items.where(above(5)))', [B]],
  ['(await db.query("Shop.Item")).count()', 4],
  ['(items.where(x => x.IsNew), items.count())', 4],
  ['items.take(3).count(x => x.IsNew)', 2],
  [
    'all(items.any(), items.any(x => x.Stock > 9), items.isEmpty(), items.isSingle(), items.take(1).isSingle())',
    [true, false, false, false, true],
  ],
  ['all(items.all(x => x.Name), items.all(x => x.Stock >= 0))', [true, false]],
  [
    'all(only.first(), only.last(), only.take(2).lastOrDefault(), only.elementAt(2), only.elementAt(9))',
    [A, D, B, E, null],
  ],
  [
    'all(only.single(n => n === "bell"), only.singleOrDefault(n => n === ""), only.skip(9).firstOrDefault())',
    [B, null, null],
  ],
  [
    'all(items.sum(x => x.Price), items.sum(x => x.Stock), items.sum(x => x.Price * x.Stock), items.sum(x => x.Weight))',
    [109.4, 10, 364.7, 48.25],
  ],
  [
    'all(items.average(x => x.Stock), items.min(x => x.Price), items.max(x => x.Price), items.max(x => x.Made))',
    [10 / 3, 0.1, 100.1, '2022-03-01T00:00:00.000Z'],
  ],
  [
    'all(items.take(0).sum(x => x.Price), items.take(0).average(x => x.Price), items.take(0).min(x => x.Name))',
    [0, null, null],
  ],
  ['items.distinct(x => x.Kind)', [null, 0, 1]],
  [
    'items.select(x => ({ n: x.Name + "!", cheap: x.Price < 10, one: 1, in: { s: x.Stock || -1 } })).where(r => r.cheap).last()',
    { n: `${E}!`, cheap: true, one: 1, in: { s: -1 } },
  ],
  [
    'items.join("Maker", "m", (i, m) => i.MakerId === m.Id).where(x => x.m.Name === "Acme").select(x => x.Name + x.m.Name).toList()',
    ['AnvilAcme', 'bellAcme'],
  ],
  [
    '(await items.leftJoin("Maker", "m", (i, m) => i.MakerId === m.Id).toList()).map(x => x.m && x.m.Name)',
    ['Acme', 'Acme', 'Bolt', null],
  ],
  ['names(makers.leftJoin("Item", "i", (m, i) => i.MakerId === m.Id).where(x => !x.i))', ['Idle']],
  [
    '(await items.join(makers.where(m => m.Name === "Bolt"), i => i.MakerId, m => m.Id).toList()).map(x => [x.Name, x.Maker.Name])',
    [[E, 'Bolt']],
  ],
  [
    'items.leftJoin("Maker", "m", (i, m) => i.MakerId === m.Id).select(x => x.m && x.m.Name).skip(2).toList()',
    ['Bolt', null],
  ],
  ['names(fresh.union(stocked))', [A, B, E]],
  ['fresh.concat(stocked).count()', 4],
  ['names(fresh.intersect(stocked))', [A]],
  ['names(fresh.except(stocked))', [E]],
  [
    'only.take(1).union(makers.select(m => m.Name)).orderByDescending(n => n).toList()',
    ['Idle', 'Bolt', A, 'Acme'],
  ],
  [
    'stocked.union(fresh).groupBy(x => x.Kind).select(g => ({ k: g.Key, n: g.count(), s: g.sum(x => x.Price), a: g.average(x => x.Price), lo: g.min(x => x.Price), hi: g.max(x => x.Stock) })).toList()',
    [
      { k: 0, n: 1, s: 100.1, a: 100.1, lo: 100.1, hi: 3 },
      { k: 1, n: 2, s: 9.3, a: 4.65, lo: 0.1, hi: 7 },
    ],
  ],
  [
    'items.groupBy(x => x.Stock > least).select(g => ({ k: g.Key, n: g.count() })).where(r => r.n > 1).toList()',
    [{ k: false, n: 3 }],
  ],
  ['items.groupBy(x => ({ k: x.Kind, n: x.IsNew })).count()', 4],
  [
    'items.groupBy(x => x.Kind).orderByDescending(g => g.sum(x => x.Price)).select(g => g.count(x => x.IsNew)).toList()',
    [1, 1, 0],
  ],
  [
    '(await items.orderBy(x => x.Price).groupBy(x => x.Kind).select(g => g.take(1).toList()).toList()).map(rows => rows.map(x => x.Name))',
    [[D], [A], [E]],
  ],
  [
    '(await items.groupBy(x => x.IsNew).toList()).map(g => [g.Key, g.Items.length])',
    [
      [null, 1],
      [false, 1],
      [true, 2],
    ],
  ],
  [
    'all(db.count("Item"), db.getCount("Maker"), db.exists("Item"), db.get("Item", "nonsense"))',
    [4, 3, true, null],
  ],
  ['[(await db.getList("Item")).length, (await db.getList("Item", 2)).length]', [4, 2]],
  ['(await db.get("Item", (await items.first()).Id)).Made.getUTCFullYear()', 2020],
]

const MISTAKES = [
  ['items.where(x => x.Prize > 1).count()', 'Item has no property Prize. Did you mean `Price`?'],
  ['items.where(x => x.Name > x.Stock).count()', 'string and int do not go together.'],
  ['items.where(x => x.Name === nothing.name).count()', 'nothing.name: TypeError'],
  ['items.where(odd).count()', '`x.Stock & 1` cannot become SQL.'],
  ['items.where("1 = 1").count()', 'A lambda is missing'],
  ['items.take(-1).toList()', 'take takes a whole number'],
  ['items.single()', 'more than one row'],
  ['items.union(makers).toList()', 'the same properties'],
  ['db.count("Itme")', 'There is no entity Itme. Did you mean `Item`?'],
  ['db.insert("Item", { Colour: 1 })', 'Item has no property Colour.'],
  [
    'db.query("IdentityUser").where(x => x.PasswordHash.startsWith("s")).count()',
    'no property PasswordHash',
  ],
  ['db.update("IdentityUser", await db.query("IdentityUser").first())', 'but not change it'],
]

const PRELUDE = `
  const [items, makers] = [db.query('Item'), db.query('Maker')]
  const [fresh, stocked] = [items.where(x => x.IsNew), items.where(x => x.Stock > 0)]
  const only = items.select(x => x.Name)
  const names = async (query) => (await query.toList()).map(x => x.Name)
  const all = (...results) => Promise.all(results)
  const least = 5, config = { range: { most: 50 }, field: 'Stock' }, nothing = undefined
  const above = (count) => x => x.Stock > count, odd = x => x.Stock & 1
`

/** Over rows without nulls, and with numbers whose arithmetic JavaScript gets exact. */
const { condition } = fc.letrec((tie) => {
  const binary = (side, ...operators) =>
    fc.tuple(side, fc.constantFrom(...operators), side).map((parts) => `(${parts.join(' ')})`)
  const leaf = fc.constantFrom('x.Stock', 'x.Weight', 'Math.floor(x.Price)', '2', '0.5', 'least')
  const number = fc.oneof(
    leaf,
    binary(leaf, '+', '-', '*'),
    leaf.map((it) => `Math.round(${it})`),
  )
  return {
    condition: fc.oneof(
      { maxDepth: 2 },
      binary(number, '<', '<=', '===', '!==', '>', '>='),
      fc.constantFrom('x.IsNew', 'x.Stock', 'x.Name.includes("l")', 'least > 9'),
      tie('condition').map((it) => `!(${it})`),
      binary(tie('condition'), '&&', '||'),
    ),
  }
})
const RANDOM = fc.sample(condition, { seed: 8, numRuns: 150 })

const CASES = [...FILTERS, ...RESULTS].map(([code, expected], index) => ({
  code: /** @type {string} */ (code),
  expected,
  index,
}))
const MODEL = {
  enums: [{ name: 'Kind', values: [{ name: 'Tool' }, { name: 'Toy' }] }],
  entities: [
    entity('Maker', { Name: 'string' }),
    entity(
      'Item',
      {
        Name: 'string',
        Price: 'decimal',
        Stock: 'int',
        Weight: 'double',
        Kind: { enumType: 'Kind' },
        MakerId: { foreignKey: { entityName: 'Shop.Maker' } },
        IsNew: 'boolean',
        Made: 'DateTime',
      },
      {},
      { softDelete: true },
    ),
  ],
  endpoints: [
    endpoint('fill', FILL),
    endpoint('user', 'return db.query("IdentityUser").first()'),
    ...CASES.map(({ code, index }) =>
      endpoint(`case${index}`, `${PRELUDE} return ok(await ${code})`),
    ),
    ...MISTAKES.map(([code], index) =>
      endpoint(
        `mistake${index}`,
        `${PRELUDE} try { await ${code} } catch (e) { return e.message }`,
      ),
    ),
    endpoint(
      'random',
      `${PRELUDE} const whole = items.where(x => x.Price != null), rows = await whole.toList(), pairs = []
      for (const lambda of [${RANDOM.map((it) => `x => ${it}`).join()}])
        pairs.push([await names(whole.where(lambda)), rows.filter(lambda).map(x => x.Name)])
      return pairs`,
    ),
  ],
}

describeApi("scripts' queries", appWith(MODEL), (api, { app }) => {
  beforeAll(async () => expect((await api.get('custom/fill')).status, app.output).toBe(204))

  for (const { code, expected, index } of CASES)
    test(code, async () => expect((await api.get(`custom/case${index}`)).body).toEqual(expected))

  test.each(MISTAKES.map((it, index) => [...it, index]))('%s throws', async (_, text, index) => {
    expect(await api.read(`custom/mistake${index}`)).toContain(text)
  })

  test('a random lambda chooses the same rows as SQL and as JavaScript', async () => {
    const pairs = await api.read('custom/random')
    const bySide = (side) => RANDOM.map((lambda, index) => [lambda, pairs[index][side]])
    expect(bySide(0)).toEqual(bySide(1))
    expect(new Set(pairs.map(String)).size).toBeGreaterThan(5)
  })

  test('users can be read, but not their secrets', async () => {
    const user = await api.read('custom/user')
    expect(user.UserName).toBe('admin')
    expect(Object.keys(user).join()).not.toMatch(/password|hash|stamp/i)
  })
})
