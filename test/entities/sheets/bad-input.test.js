import { describe, expect, test } from 'vitest'
import { useApp } from '../../support/app.js'
import { apiOf } from '../support/api.js'
import { DEPOT, errorsOf, upload, zipOf } from './support.js'

const app = useApp(DEPOT)
const api = apiOf(app)

/** Imports one item, and takes it away again. */
async function imported(file, options) {
  const { body } = await upload(app, 'items', file, options)
  expect(body).toMatchObject({ created: 1 })
  const [row] = await api.list('items')
  await api.patch(`items/${row.id}`, { name: `used ${row.id}` })
  await api.delete(`items/${row.id}`)
  return row
}

const bytes = (text) => Buffer.from(text, 'latin1')
const CLEAN = 'name,price,madeOn\nCafé,1234.5,2026-04-13\n'

test.each([
  ['a byte-order mark', `\uFEFF${CLEAN}`],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['UTF-16 from the other end, without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['a Windows code page', bytes(CLEAN)],
  ['old line ends', CLEAN.replaceAll('\n', '\r')],
  ['semicolons and a decimal comma', 'name;price;madeOn\r\nCafé;1.234,5;13.4.2026'],
  ['tabs, with an empty cell', 'name\tnotes\tprice\tmadeOn\nCafé\t\t1 234,50\t13/04/2026'],
  ["Excel's line for the separator", 'sep=|\nname|price|madeOn\nCafé|1234.5|4/13/26'],
  ['labels in another case', ' NAME *,unit PRICE,Made-On\n Café , "$1,234.50" , 13 April 2026'],
  [
    'a title and blank rows',
    'Stock; the "new" one\n\n,,\nname,price,madeOn,\n\nCafé,1234.5,"Apr 13, 2026",\n,,\n',
  ],
  ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['wide digits', 'name,price,madeOn\nCafé,１２３４．５,２０２６/４/１３'],
  ['a header that comes again', `${CLEAN}name,price,madeOn`],
])('a file with %s is read as a clean one', async (_, file) => {
  expect(await imported(file)).toMatchObject({
    name: 'Café',
    price: '1234.5',
    madeOn: '2026-04-13',
  })
})

test.each([
  ['price', '(12.50)', '-12.5'],
  ['price', '−3 €', '-3'],
  ['madeOn', '13-Apr-26', '2026-04-13'],
  ['madeOn', '20260413', '2026-04-13'],
  ['madeOn', '4/4/2026', '2026-04-04'],
  ['checkedAt', '7/13/2026 9:05 PM', '2026-07-13T19:05:00.000Z'],
  ['checkedAt', '2026-07-13T21:05-04:00', '2026-07-14T01:05:00.000Z'],
  ['opensAt', '9:05 pm', '21:05:00'],
  ['isFragile', 'WAHR', true],
  ['isFragile', 'No', false],
  ['stage', 'sold OUT', 'SoldOut'],
  ['sizes', 'S; M', ['S', 'M']],
  ['sizes', '["S"]', ['S']],
])('%s takes %s', async (name, text, value) => {
  expect((await imported(`name\t${name}\nx\t${text}`))[name]).toEqual(value)
})

test.each([
  ['price', '12%'],
  ['price', '1,2,3'],
  ['price', '50¢'],
  ['serial', '1.23457E+15'],
  ['count', '1.5'],
  ['madeOn', '31/31/2026'],
  ['madeOn', '26-04-03'],
  ['isFragile', '-1'],
  ['stage', 'Lost'],
])('%s refuses %s', async (name, text) => {
  const errors = errorsOf(await upload(app, 'items', `name\t${name}\nx\t${text}`))
  expect(errors).toEqual([expect.stringMatching(/^B2: /)])
})

describe('what a file does not settle is asked', () => {
  async function choicesFor(file) {
    const { status, body } = await upload(app, 'items', file)
    expect([status, body.errorCode]).toEqual([400, 'ambiguous'])
    expect(await api.list('items')).toEqual([])
    const [{ option, choices }] = body.questions
    expect(body.detail).toContain(`Give ${option}`)
    return Object.fromEntries(choices.map(({ value, reading }) => [value, reading]))
  }

  test('the order of day and month', async () => {
    const file = 'name,madeOn,checkedAt\nx,03/04/2026,'
    expect(await choicesFor(file)).toEqual({ dayFirst: '2026-04-03', monthFirst: '2026-03-04' })
    expect((await imported(file, { dateOrder: 'monthFirst' })).madeOn).toBe('2026-03-04')
    expect((await imported(`${file}25/12/2026 10:00`)).madeOn).toBe('2026-04-03')
  })

  test('the decimal mark', async () => {
    const file = 'name\tprice\tweight\nx\t1.234\t'
    expect(await choicesFor(file)).toEqual({ point: '1.234', comma: '1234' })
    expect((await imported(file, { decimalMark: 'point' })).price).toBe('1.234')
    expect((await imported(`${file}0,5`)).price).toBe('1234')
  })

  test.each(['name;count\nx;25,000', 'name,count\nx,25.000'])(
    'the mark in a whole number: %j',
    async (file) => {
      expect(Object.values(await choicesFor(file)).map(Number)).toEqual(
        expect.arrayContaining([25, 25_000]),
      )
    },
  )

  test('but not the order of a date with dots, which can still be chosen', async () => {
    const file = 'name,madeOn\nx,03.04.2026'
    expect((await imported(file)).madeOn).toBe('2026-04-03')
    expect((await imported(file, { dateOrder: 'monthFirst' })).madeOn).toBe('2026-03-04')
  })

  test('the code page', async () => {
    const file = bytes('name\nDvo\xF8\xE1k')
    expect(await choicesFor(file)).toMatchObject({ 'windows-1250': 'Dvořák' })
    expect((await imported(file, { encoding: 'windows-1250' })).name).toBe('Dvořák')
    expect((await imported(file, { culture: 'cs' })).name).toBe('Dvořák')
    expect((await imported(bytes('name\nM\xFCller \x93gro\xDF\x94 5 \x80'))).name).toBe(
      'Müller “groß” 5 €',
    )
  })
})

test('a column that is unknown or repeated refuses the file', async () => {
  expect(errorsOf(await upload(app, 'items', 'name,colour,margin,Name\nx,red,1,y'))).toEqual([
    'B1: There is no column "colour". Rename or remove it.',
    'C1: There is no column "margin". Rename or remove it.',
    'D1: "Name" is the same column as A. Remove one.',
  ])
})

test('a row of totals is not taken for a record, and a record named Total is', async () => {
  const file = 'name;price\na;1,5\nb;\nc;2\nTotal:;'
  expect(errorsOf(await upload(app, 'items', `${file}3,50`))).toEqual([
    '5: This row adds up the others. Remove it.',
  ])
  expect((await upload(app, 'items', `${file}7`, { dryRun: true })).body.created).toBe(4)
})

const pointingTo = (type, target) =>
  `<Relationships><Relationship Id="a" Type="x/${type}" Target="${target}"/></Relationships>`

const workbook = (rows) =>
  zipOf({
    '_rels/.rels': pointingTo('officeDocument', '/xl/book.xml'),
    'xl/book.xml': '<x:workbook><x:sheets><x:sheet r:id="a"/></x:sheets></x:workbook>',
    'xl/_rels/book.xml.rels': pointingTo('worksheet', 'one.xml'),
    'xl/one.xml': `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
  })

const row = (content) => `<x:row><x:c t="inlineStr"><x:is>${content}</x:is></x:c></x:row>`

test('a workbook may have prefixes, runs of text and no addresses', async () => {
  const runs = '<x:r><x:t>Ca</x:t></x:r> <x:r><x:t>fé</x:t></x:r><x:rPh><x:t>hint</x:t></x:rPh>'
  expect((await imported(await workbook(row('<x:t>Name</x:t>') + row(runs)))).name).toBe('Café')
})

/** States a small size for the last part. */
function understated(zip) {
  zip.writeUInt32LE(100, zip.lastIndexOf('PK\x01\x02') + 24)
  return zip
}

test.each([
  ['is empty', () => ' \n', 400, 'The file is empty.'],
  ['has no header', () => 'Vase,3', 400, 'above the values: Id, Name, Notes'],
  ['has an open quote', () => 'name\na\n"b\nc', 400, 'opens in row 3'],
  ['is an image', () => Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 400, 'neither'],
  ['is an old workbook', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), 400, '.xls'],
  ['is another archive', () => zipOf({ 'content.xml': '<a/>' }), 400, 'neither'],
  ['is cut short', async () => (await workbook('')).subarray(0, 300), 400, 'damaged'],
  [
    'is only partly UTF-8',
    () => Buffer.concat([Buffer.from('name\nCafé\n'), bytes('Café')]),
    400,
    'damaged',
  ],
  ['is too large', () => 'x'.repeat(2 ** 20 + 1), 413, 'larger than 1 MB'],
  ['is far too large', () => 'x'.repeat(2 ** 22), 413, 'larger than 1 MB'],
  ['has too many rows', () => `name${'\nx'.repeat(701)}`, 413, 'more than 700 rows'],
  ['has far too many rows', () => `name${'\nx'.repeat(100_000)}`, 413, 'more than 700 rows'],
  [
    'has a cell far to the right',
    () => workbook('<x:row><x:c r="ZZZZZZ1"><x:v>1</x:v></x:c></x:row>'),
    413,
    'too many columns',
  ],
  ['unpacks to a huge size', () => workbook(' '.repeat(2 ** 24)), 413, 'unpacks'],
  [
    'lies about its size',
    async () => understated(await workbook(' '.repeat(2 ** 24))),
    400,
    'damaged',
  ],
])('a file that %s is refused', async (_, make, status, words) => {
  expect(await upload(app, 'items', await make())).toMatchObject({
    status,
    body: { detail: expect.stringContaining(words) },
  })
})

test('a request without a file is refused', async () => {
  expect((await api.post('items/import', {})).status).toBe(415)
  const headers = { 'content-type': 'multipart/form-data; boundary=a' }
  expect((await api.post('items/import', '--a--\r\n', headers)).body.detail).toContain('"file"')
  expect((await api.post('items/import', '--a\r\n', headers)).status).toBe(400)
  expect((await api.get('items/export', { format: 'pdf' })).body.detail).toContain('xlsx, csv')
})
