import { beforeAll, expect, test } from 'vitest'
import { describeApi } from '../support/api.js'
import {
  csvOf,
  DEPOT,
  errorsOf,
  makeWorkbook,
  openWorkbook,
  testWithOpenpyxl,
  upload,
} from './support.js'

const TEXTS = [
  '=1+1',
  '+420 123',
  '-x',
  '@sum',
  "'=quoted",
  '\tTab',
  ' padded ',
  'a,"b";c\nd',
  '007',
  'bell\u0007 _x0041_ <&> 😀',
]

describeApi('spreadsheets', DEPOT, (api, { app }) => {
  const named = async (name) => (await api.list('items', { name }))[0]
  const everything = () => api.list('items', { pageSize: 1000, includeDeleted: true })
  let vase

  beforeAll(async () => {
    const [acme, twin] = (
      await api.post('makers/bulk', [{ name: 'Acme' }, { name: 'Twin' }, { name: 'Twin' }])
    ).body
    const labels = (await api.post('labels/bulk', [{ name: 'black, matt' }, { name: 'red' }])).body
    vase = await api.create('items', {
      name: 'Vase',
      notes: '=1+1',
      count: 3,
      serial: '42',
      price: '1.234',
      weight: 0.1 + 0.2,
      isFragile: true,
      madeOn: '2026-04-03',
      checkedAt: '2026-07-01T10:30:00.250Z',
      opensAt: '08:30',
      stage: 'SoldOut',
      sizes: ['S', 'M, L'],
      shelf: 'top',
      makerId: acme.id,
      labels,
    })
    await api.create('items', {
      name: 'Extremes',
      notes: `one\r\ntwo ${'x'.repeat(33_000)}`,
      serial: '9007199254740993',
      price: '-12345678901234567.891',
      madeOn: '1850-01-02',
      // The second time that the clocks in Prague show 2:30.
      checkedAt: '2026-10-25T01:30:00Z',
      sizes: [],
      makerId: twin.id,
    })
    await api.create('items', { name: 'Blank', notes: '' })
    await api.delete(`items/${(await api.create('items', { name: 'Gone' })).id}`)
    await api.post(
      'items/bulk',
      TEXTS.map((notes, index) => ({ name: `text ${index}`, notes })),
    )
  })

  testWithOpenpyxl(
    'a workbook has typed cells, names for references, and widths by type',
    async () => {
      const { title, widths, rows } = openWorkbook(await api.read('items/export'))
      expect(title).toBe('Items')
      const byHeader = (values) =>
        Object.fromEntries(rows[0].map(([, label], at) => [label, values[at]]))
      expect(byHeader(rows[1])).toEqual({
        Id: ['int', vase.id],
        Name: ['str', 'Vase'],
        Notes: ['str', '=1+1'],
        Count: ['int', 3],
        Serial: ['int', 42],
        'Unit price': ['float', 1.234],
        Weight: ['float', 0.1 + 0.2],
        'Is fragile': ['bool', true],
        'Made on': ['datetime', '2026-04-03 00:00:00'],
        'Checked at': ['datetime', '2026-07-01 12:30:00.250000'],
        'Opens at': ['time', '08:30:00'],
        Stage: ['str', 'Sold out'],
        Sizes: ['str', 'S, "M, L"'],
        Maker: ['str', 'Acme'],
        Labels: ['str', '"black, matt", red'],
      })
      expect(byHeader(rows[2])).toMatchObject({
        Serial: ['str', '9007199254740993'],
        'Unit price': ['str', '-12345678901234567.891'],
        'Made on': ['str', '1850-01-02'],
      })
      expect(rows.flat().filter(([type]) => type === 'formula')).toEqual([])
      expect(byHeader(widths)).toMatchObject({
        'Is fragile': 10,
        Count: 14,
        Weight: 16,
        'Made on': 18,
        Name: 20,
        Notes: 22,
      })
    },
  )

  test("an export follows the list's filter, search and order, in the user's language", async () => {
    const query = {
      filter: 'name!=Blank',
      search: 'a',
      sort: '-name',
      select: 'name,stage,makerId',
    }
    const { headers } = await api.get('items/export', { ...query, culture: 'cs' })
    expect(decodeURIComponent(headers.get('content-disposition'))).toContain('Položky.xlsx')
    const [header, ...rows] = await csvOf(api, 'items', { ...query, culture: 'cs' })
    expect(header).toEqual(['Id', 'Název', 'Stage', 'Maker id'])
    expect(rows[0]).toEqual([String(vase.id), 'Vase', 'Vyprodáno', String(vase.makerId)])
    const listed = await api.list('items', query)
    expect(rows.map(([, name]) => name)).toEqual(listed.map(({ name }) => name))
    for (const select of ['margin', 'shelf', 'photo'])
      expect((await api.get('items/export', { select })).body.detail).toContain(
        `Item has no field "${select}"`,
      )
  })

  test('in CSV, an apostrophe keeps text from being run, and numbers have none', async () => {
    const rows = await csvOf(api, 'items', { select: 'notes,price' })
    expect(rows.slice(4, 10).map(([, notes]) => notes)).toEqual(
      TEXTS.slice(0, 6).map((text) => `'${text}`),
    )
    expect(rows[2][2]).toBe('-12345678901234567.891')
  })

  test.each([
    ['xlsx', 'en-US'],
    ['csv', 'cs'],
  ])('importing an export as %s changes nothing, not even versions', async (format, culture) => {
    const before = await everything()
    const file = await api.read('items/export', { format, culture, includeDeleted: true })
    const { body } = await upload(app, 'items', file, { culture, clearBlanks: true })
    expect(body).toMatchObject({ created: 0, updated: 0, unchanged: before.length })
    expect(await everything()).toEqual(before)
  })

  test.each(['xlsx', 'csv'])(
    'an export as %s brings back values that were lost',
    async (format) => {
      const filter = 'name=Vase|name^text'
      const before = await api.list('items', { filter })
      expect(before).toHaveLength(TEXTS.length + 1)
      const file = await api.read('items/export', { format, filter })
      for (const { id, name, version, isDeleted, shelf, ...rest } of before) {
        const emptied = Object.fromEntries(Object.keys(rest).map((key) => [key, null]))
        expect(await api.patch(`items/${id}`, emptied)).toMatchObject({
          body: { name, version: version + 1, isDeleted, shelf },
        })
      }
      expect((await upload(app, 'items', file)).body).toMatchObject({ updated: before.length })
      expect(await api.list('items', { filter })).toEqual(
        before.map((row) => ({ ...row, version: row.version + 2 })),
      )
    },
  )

  testWithOpenpyxl("another program's workbook is imported, by its types", async () => {
    const file = makeWorkbook(`
book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
book.create_sheet('Cover', 0).append(['For the depot'])
hidden = book.create_sheet('Hidden', 0)
hidden.append(['Name'])
hidden.sheet_state = 'hidden'
book.active = 1
sheet['B1'] = 'Stock, spring'
for row in [[], [None, 'NAME', 'notes', 'Unit price', 'Made on', 'Checked at', 'Opens at', 'is_fragile', 'Maker'], [],
  [None, 'Bowl', 12, 0.1 + 0.2, datetime.date(2026, 4, 3), datetime.datetime(2026, 1, 2, 9, 0), datetime.time(17, 45), False, 'ACME']]:
  sheet.append(row)`)
    expect((await upload(app, 'items', file)).body).toMatchObject({ created: 1 })
    expect(await named('Bowl')).toMatchObject({
      notes: '12',
      price: '0.3',
      madeOn: '2026-04-03',
      checkedAt: '2026-01-02T08:00:00.000Z',
      opensAt: '17:45:00',
      isFragile: false,
      makerId: vase.makerId,
    })
    const faulty = makeWorkbook(`
for row in [['Name', 'Count', 'Serial', 'Notes'], ['Jug', '=1+1', 1234567890123456789, '#N/A']]:
  sheet.append(row)`)
    expect(errorsOf(await upload(app, 'items', faulty))).toEqual([
      expect.stringMatching(/^B2: Count holds a formula without a result/),
      expect.stringMatching(/^C2: Serial has lost digits/),
      'D2: Notes holds the error #N/A.',
    ])
  })

  test('every error is reported by row and column, and nothing is kept', async () => {
    const before = await everything()
    const lines = [
      'Id,Name,Count,Made on,Maker,Labels',
      ',Fine,1,,,',
      ',Vase,,,,',
      '',
      ',,-1,2026-02-30,Twin,"red, pink"',
      ',Fine,,,,',
      `${vase.id},,many,,Nobody,,stray`,
      `${vase.id},,,,,`,
    ]
    expect(errorsOf(await upload(app, 'items', lines.join('\n')))).toEqual([
      'B3: Name is already in use.',
      'D5: Made on must be a date, such as 2030-01-31.',
      'E5: Maker: there is more than one "Twin". Give its id instead.',
      'F5: Labels: there is no "pink".',
      'B5: Name is required.',
      'C5: Count must be at least 0.',
      'B6: Name is already in use.',
      'G7: "stray" is in a column that has no name.',
      expect.stringMatching(/^C7: Count must be a whole number/),
      'E7: Maker: there is no "Nobody".',
      'A8: Row 7 has the same Id.',
    ])
    expect(await everything()).toEqual(before)
  })

  test('an error calls a reference what its column is called', async () => {
    expect(errorsOf(await upload(app, 'crates', 'Name,Maker\nSmall,'))).toEqual([
      'B2: Maker is required.',
    ])
  })

  test('a refused deletion names the rows in its way in the language of the request', async () => {
    const { id: makerId } = await api.create('makers', { name: 'Busy' })
    await api.create('items', { name: 'Made by Busy', makerId })
    expect((await api.delete(`makers/${makerId}?culture=cs`)).body.detail).toMatch(/: Položky\.$/)
  })

  test('a link that a row has stays, though another row has come to share its name', async () => {
    const labels = [{ name: 'twin' }, { name: 'twin' }, { name: 'spare' }]
    const [, own, spare] = (await api.post('labels/bulk', labels)).body
    const { id } = await api.create('items', { name: 'Linked', labels: [own.id, spare.id] })
    expect((await upload(app, 'items', `Id,Labels\n${id},twin`)).body.updated).toBe(1)
    expect((await api.read(`items/${id}`)).labels).toMatchObject([{ id: own.id }])
  })

  test('a preview says what would change, and writes nothing', async () => {
    const before = await everything()
    const file = `id,name,count,notes\n${vase.id},Vase,4,\n,Cup,1,`
    for (const options of [{ dryRun: true }, { fields: { dryRun: 'true' } }]) {
      expect((await upload(app, 'items', file, options)).body).toMatchObject({
        dryRun: true,
        created: 1,
        updated: 1,
        keptValues: 1,
        sample: [
          {
            row: 2,
            action: 'update',
            name: 'Vase',
            changes: [{ column: 'Count', from: '3', to: '4' }],
          },
          { row: 3, action: 'create', name: 'Cup' },
        ],
      })
    }
    for (const options of [{ dry_run: true }, { dryRun: '' }, { fields: { dryRun: 'yes' } }])
      expect((await upload(app, 'items', file, options)).status).toBe(400)
    expect(await everything()).toEqual(before)
  })

  test('rows are matched by their keys, and can refer to earlier lines', async () => {
    const bins = async () =>
      (await api.list('bins')).map(({ code, name, parentId }) => [code, name, parentId])
    await upload(app, 'bins', 'Code,Name,Parent,Created at\nA,Hall,,2001-01-01\nB,Rack,Hall,')
    const file = 'Code,Name,Parent\nB,,\nC,Box,B'
    expect((await upload(app, 'bins', file, { only: 'update' })).body).toMatchObject({
      unchanged: 1,
      skipped: 1,
      keptValues: 2,
    })
    expect(await bins()).toEqual([
      ['A', 'Hall', null],
      ['B', 'Rack', 'A'],
    ])
    await upload(app, 'bins', file, { clearBlanks: true })
    expect(await bins()).toEqual([
      ['A', 'Hall', null],
      ['B', null, null],
      ['C', 'Box', 'B'],
    ])
    expect(errorsOf(await upload(app, 'bins', 'code,name,version\nB,Late,1'))).toEqual([
      expect.stringMatching(/^2: Someone else has changed/),
    ])
  })

  test('all pages come in order, up to a cap that is announced', async () => {
    const names = Array.from(
      { length: 610 },
      (_, index) => `m${String((index * 7) % 610).padStart(3, '0')}`,
    )
    expect((await upload(app, 'makers', ['Name', ...names].join('\n'))).body).toMatchObject({
      created: 610,
    })
    const query = { filter: 'name^m', sort: '-name' }
    const rows = await csvOf(api, 'makers', query)
    expect(rows.slice(1).map(([, name]) => name)).toEqual(names.toSorted().reverse().slice(0, 600))
    const { headers } = await api.get('makers/export', query)
    expect(headers.get('export-capped-at')).toBe('600')
    expect(headers.get('content-disposition')).toContain('Makers (first 600 rows).xlsx')
    const exactly = await api.get('makers/export', { filter: 'name^m,name!^m00' })
    expect([exactly.status, exactly.headers.get('export-capped-at')]).toEqual([200, null])
  })

  test('hooks run for an import, and narrow or replace an export', async () => {
    expect(errorsOf(await upload(app, 'posts', 'name\np1\nspam'))).toEqual(['3: No spam.'])
    await upload(app, 'posts', 'name\np1\np10\nq10\np20')
    expect((await csvOf(api, 'posts')).map(([, name]) => name)).toEqual(['Name', 'p20', 'p10'])
    expect(String(await api.read('posts/export'))).toBe('made by the app')
  })
})
