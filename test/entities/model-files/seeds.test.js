import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { checkModel } from '../../../dist/entities/index.js'
import { check, entitiesOf, folderWith, ninjadog, SAVED_AS } from './support.js'

const properties = {
  No: { type: 'long', isKey: true },
  PetName: { type: 'string', required: true, unique: true },
  Price: { type: 'decimal' },
  Diet: { type: 'Diet' },
  Tame: { type: 'bool' },
  Born: { type: 'DateOnly' },
  Seen: { type: 'DateTime' },
  Fed: { type: 'TimeOnly' },
  Tags: { type: 'List<string>' },
}
const seeded = (seedData) =>
  ninjadog({ Pet: { properties, seedData } }, { enums: { Diet: ['Hay', 'Fish'] } })
const withCsv = (csv) => ({ ...seeded('seeds/pets.csv'), 'seeds/pets.csv': csv })

const plain = (rows) =>
  JSON.parse(JSON.stringify(rows, (_, value) => (typeof value === 'bigint' ? `${value}n` : value)))
const rowsOf = (files) => plain(entitiesOf(files).Pet.seed)
const placesOf = (files) =>
  check(files).problems.map(({ code, file, line, column }) => `${code} ${file}:${line}:${column}`)

const CLEAN = `No,PetName,Price,Diet,Tame,Born
1,Žofka,1234.5,Fish,true,2021-03-25
2,"Rex, ""the; king""
of all",,0,false,2020-01-02
`
const ROWS = [
  { no: '1n', petName: 'Žofka', price: '1234.5', diet: 1, tame: true, born: '2021-03-25' },
  { no: '2n', petName: 'Rex, "the; king"\nof all', diet: 0, tame: false, born: '2020-01-02' },
]
const GERMAN = `No;PetName;Price;Diet;Tame;Born
1;Žofka;1.234,50;fish;TRUE;25.03.2021
2;"Rex, ""the; king""
of all";;Hay;FALSE;02.01.2020
`

test.each([
  ['clean', CLEAN],
  ...Object.entries(SAVED_AS).map(([way, save]) => [way, save(CLEAN)]),
  ['semicolons and decimal commas', GERMAN],
  ['a sep= line', `sep=;\n${GERMAN}`],
  ['tabs', GERMAN.replace(/;(?! )/g, '\t')],
  ['headers in another case', CLEAN.replace('No,PetName', 'NO,petname')],
  ['headers in words', CLEAN.replace('PetName', ' Pet name ')],
  ['blank lines', `\n\n${CLEAN.replace('\n1', '\n\n,,,,,\n  \n1')}\n\n`],
  ['no last line end', CLEAN.trimEnd()],
  ['an empty last column', CLEAN.replace(/(Born|\d)\n/g, '$1,\n')],
  ['US dates', CLEAN.replace('2021-03-25', '3/25/2021').replace('2020-01-02', '1/2/2020')],
  ['British dates', CLEAN.replace('2021-03-25', '25/03/2021').replace('2020-01-02', '02/01/2020')],
])('a CSV file reads the same with: %s', (_, csv) => {
  expect(check(withCsv(csv)).problems).toEqual([])
  expect(rowsOf(withCsv(csv))).toEqual(ROWS)
})

test.each([
  [',', ['1.234'], ['1.234']],
  [';', ['1,234'], ['1.234']],
  [';', ['1.234', '0,5'], ['1234', '0.5']],
  [';', ['1.234', '0.5'], ['1.234', '0.5']],
  [',', ['1,234', '0.5'], ['1234', '0.5']],
  [';', ['1 234,5', '-1,5E3'], ['1234.5', '-1500']],
  [';', ['1.234'], []],
  [',', ['1,234'], []],
  [';', ['1,234', '0.5', '0,5'], ['0.5', '0.5']],
  [',', ['1,2,3', '-'], []],
])('with %j, the prices %j are %j, and any other is warned of', (separator, prices, expected) => {
  const lines = [['PetName', 'Price'], ...prices.map((price, index) => [index, `"${price}"`])]
  const files = withCsv(lines.map((line) => line.join(separator)).join('\n'))
  expect(rowsOf(files).map(({ price }) => price)).toEqual(expected)
  expect(check(files).problems).toHaveLength(prices.length - expected.length)
})

test('times and lists are read from their cells', () => {
  const csv =
    'PetName,Seen,Fed,Tags\nA,3/25/2021 12:05 AM,9:30 PM,"[""x""]"\nB,2021/3/5 7:00,7:00,[]'
  expect(rowsOf(withCsv(csv))).toEqual([
    { petName: 'A', seen: '2021-03-25T00:05:00.000Z', fed: '21:30:00', tags: ['x'] },
    { petName: 'B', seen: '2021-03-05T07:00:00.000Z', fed: '07:00:00', tags: [] },
  ])
})

test('inline rows keep all their digits, and take enums by name or number', () => {
  const rows =
    '[{"No":9007199254740993,"PetName":"A","Price":0.12345678901234567891,"Diet":1},{"petName":"B","Diet":"hay","Born":null}]'
  const text = JSON.stringify(seeded('ROWS')['ninjadog.json']).replace('"ROWS"', rows)
  expect(rowsOf({ 'ninjadog.json': text })).toEqual([
    { no: '9007199254740993n', petName: 'A', price: '0.12345678901234567891', diet: 1 },
    { petName: 'B', diet: 0, born: null },
  ])
})

test('a row that cannot be stored is skipped, and its cell is named', () => {
  const files = withCsv(`No,PetName,Born,Diet
1,"Žo
fka",2021-02-30,Hay
2,Žán,1/2/2020,Meat
3,,,
4,Max,,
04,Min,,
5,Max,,
5,Min,,`)
  expect(placesOf(files)).toEqual([
    'NINJ004 seeds/pets.csv:3:6',
    'NINJ004 seeds/pets.csv:4:7',
    'NINJ004 seeds/pets.csv:4:16',
    'NINJ004 seeds/pets.csv:5:1',
    'NINJ010 seeds/pets.csv:7:1',
    'NINJ010 seeds/pets.csv:8:3',
  ])
  expect(check(files).problems[2]).toMatchObject({
    message: 'Pet.diet cannot be "Meat", so this seed row is skipped.',
    hint: 'Write one of Hay, Fish.',
  })
  expect(rowsOf(files)).toEqual([
    { no: '4n', petName: 'Max' },
    { no: '5n', petName: 'Min' },
  ])
})

test.each([
  ['PetName,Prize\nA,1\nB,2', 'NINJ003 seeds/pets.csv:1:9'],
  ['PetName,PetName\nA,B', 'csv_invalid seeds/pets.csv:1:9'],
  ['PetName,petname\nA,B', 'name_taken seeds/pets.csv:1:9'],
  ['PetName,Price\nŽ,1,5\nB,2,5', 'csv_invalid seeds/pets.csv:2:5'],
  ['Our pets\nPetName,Price\nA,1', 'csv_invalid seeds/pets.csv:2:9'],
  ['No,PetName\n1,A\n2,"B\n3,C', 'csv_invalid seeds/pets.csv:3:3'],
  ['No,PetName\n1,5" tall', 'csv_invalid seeds/pets.csv:2:3'],
  ['', 'csv_invalid seeds/pets.csv:1:1'],
  [Buffer.from('PetName\nZoë', 'latin1'), 'file_unreadable seeds/pets.csv:2:3'],
])('a broken CSV file is one error with its place: %j', (csv, place) => {
  expect(placesOf(withCsv(csv))).toEqual([place])
  expect(check(withCsv(csv)).isValid).toBe(false)
})

test.each([
  ['none.csv', 'there is no such file'],
  ['.', 'it is a folder'],
  ['../outside.csv', "it is outside the app's folder"],
  ['a\\..\\..\\outside.csv', "it is outside the app's folder"],
  ['ABSOLUTE', "it is outside the app's folder"],
  ['link.csv', "it is outside the app's folder"],
])('the seed path %s is refused where it is written', (path, reason) => {
  const outside = join(folderWith({ 'outside.csv': CLEAN }), 'outside.csv')
  const written = path.replace('ABSOLUTE', outside)
  const root = folderWith({
    'app/ninjadog.json': seeded(written)['ninjadog.json'],
    'outside.csv': CLEAN,
  })
  symlinkSync(outside, join(root, 'app/link.csv'))
  expect(checkModel(join(root, 'app/ninjadog.json')).problems).toMatchObject([
    { path: '$.entities.Pet.seedData', message: `${written} cannot be read: ${reason}.` },
  ])
})

test("the seed of _Dynamic/model.json is found from the app's folder, with either slash", () => {
  const entities = [{ name: 'Pet', properties: [{ name: 'Name' }], seedData: 'seeds\\pets.csv' }]
  const files = { '_Dynamic/model.json': { entities }, 'seeds/pets.csv': 'Name\nRex' }
  expect(check(files).problems).toEqual([])
  expect(rowsOf(files)).toEqual([{ name: 'Rex' }])
})
