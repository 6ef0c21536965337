import { beforeAll, expect, test } from 'vitest'
import { diagnosticsOf } from '../support/app.js'

const models = `
  import { Display, DisplayFormat, UIHint, Visible } from 'dotwire'
  export class Person {
    @Display({ groupName: 'Basic Info' }) name = ''
    @Visible({ viewNames: ['!List'] }) age = 0
  }
  export class Tree { name = ''; children: Tree[] = [] }
  export class Odd {
    scores = new Map<string, number>()
    numbers: number[] = []
    payment: { kind: 'card'; number: string } | { kind: 'bank'; iban: string } = { kind: 'bank', iban: '' }
    @DisplayFormat('YYYY-MM-DD') day = new Date()
    @DisplayFormat({ dayjsFormat: 'll' }) amount = 0
    @UIHint('dropdown', { options: ['a'] }) mismatch = 0
    @UIHint('autocomplete', { search: 'Nope.find' }) city = ''
    @UIHint('autocomplete', { search: 'Nope.find' }) cityId = 0
    notes: { text: string }[] = []
    @UIHint('textAera') misspelt = ''
    @UIHint('checkbox') unfit = ''
    @UIHint('radio') empty = ''
    @UIHint('dropdown', { source: 'nowhere' }) lost = 0
    @UIHint('dropdown', { source: 'people', displayProperty: 'nmae' }) nameless = 0
    @UIHint('dateRange', { endProperty: 'never' }) since = new Date()
    @UIHint('failing') failing = ''
    @UIHint('endless') endless = ''
  }
  export class Page {
    person = new Person()
    people = [new Person()]
    tree = new Tree()
    odd = new Odd()
    odds = [new Odd()]
    private secret = ''
  }`

const config = `
  import { defineApp } from 'dotwire'
  import { tag } from 'dotwire/compiler'
  export default defineApp({
    autoUI: {
      editors: [({ property: { display }, value }) => {
        if (display.hint === 'failing') throw new Error('No luck.')
        return display.hint === 'endless' && tag('auto:Editor', { Property: value })
      }],
    },
  })`

const person = (rest) => `<auto:Form DataContext="{value: person}" ${rest} />`
const odd = (name) => `<‸auto:Form DataContext="{value: odd}" IncludeProperties="${name}" />`
const grid = (columns) => `<dot:GridView DataSource="{value: odds}">${columns}</dot:GridView>`

/** `‸` marks the place of the one error. */
const CASES = [
  [
    person('‸GroupName="Basic Inof"'),
    'Person has no group "Basic Inof". Did you mean `Basic Info`?',
  ],
  [person('‸IncludeProperties="name, aeg"'), 'Person has no property `aeg`. Did you mean `age`?'],
  [person('‸ExcludeProperties="height"'), 'Person has no property `height`.'],
  ['<auto:Form ‸IncludeProperties="secret" />', 'Only public members'],
  [person('IncludeProperties="name" ‸ExcludeProperties="age"'), 'cannot be used together'],
  [person('‸Label-Nmae="x"'), 'No property `Nmae` is shown here. Did you mean `name`?'],
  [person('‸GroupNmae="x"'), 'GroupName'],
  [person('‸Lable-Name="x"'), 'Lable-Name'],
  [person('‸Layout="Tabel"'), 'Did you mean `Table`?'],
  [person('‸Groups="Tabs"'), 'Sections, Steps, None'],
  [person('‸Finish="{command: age = 1}"'), 'Groups="Steps"'],
  [person('Changed-Name="{command: ‸nothing()}"'), 'nothing'],
  [person('Property-More="{value: ‸nothing}"'), 'nothing'],
  ['<auto:Form DataContext="{value: ‸nobody}" />', 'nobody'],
  ['<‸auto:Form DataContext="{value: person.age}" />', 'Nothing can be generated from `number`'],
  ['<auto:Form DataContext="{value: person}"><‸EditorTemplate-Height /></auto:Form>', '`Height`'],
  [
    '<auto:Form DataContext="{value: person}"><EditorTemplate-Age>{{value: ‸aeg}}</EditorTemplate-Age></auto:Form>',
    'aeg',
  ],
  [
    '<‸auto:Form DataContext="{value: tree}" />',
    'A form for `Tree.children` would contain itself.',
  ],
  [odd('scores'), 'No editor suits `Odd.scores`, of the type `Map<string, number>`.'],
  [odd('payment'), 'No editor suits `Odd.payment`'],
  [odd('day'), "Write @DisplayFormat({ dayjsFormat: 'YYYY-MM-DD' })."],
  [odd('amount'), '`Odd.amount` is no date'],
  [odd('mismatch'), 'For `Odd.mismatch`: '],
  [odd('city'), 'For `Odd.city`: '],
  [odd('cityId'), 'textProperty'],
  [person('‸ViewName="Lsit"'), 'Did you mean `List`?'],
  [person('IncludeProperties="age" ‸Groups="Steps"'), 'no groups to make steps of'],
  [odd('numbers'), 'No editor suits `Odd.numbers`'],
  [odd('notes'), 'Add-notes='],
  [odd('misspelt'), 'Did you mean `textArea`?'],
  [
    odd('unfit'),
    'The editor `checkbox` does not suit `Odd.unfit`, of the type `string`. It edits a boolean.',
  ],
  [odd('empty'), '`Odd.empty` has no choices to offer.'],
  [odd('lost'), 'takes its choices from `nowhere`'],
  [odd('nameless'), 'Did you mean `name`?'],
  [odd('since'), 'names `never`'],
  [odd('failing'), '<auto:Form> could not be generated: No luck.'],
  [odd('endless'), 'without end'],
  ['<‸auto:Editor />', 'Property'],
  ['<auto:Editor ‸Property="name" />', 'a binding'],
  ['<auto:Editor ‸Property="{value: odd.scores}" />', 'No editor suits'],
  ['<‸auto:GridViewColumns />', 'shows nothing on its own'],
  [grid('<‸auto:GridViewColumns IncludeProperties="scores" />'), 'cannot be shown as text'],
  [grid('<auto:GridViewColumns ‸IncludeProperties="score" />'), 'Did you mean `scores`?'],
  [
    '<dot:GridView DataSource="{value: ‸nothing}"><auto:GridViewColumns /></dot:GridView>',
    'nothing',
  ],
  ['<‸dd:DynamicDataGridViewDecorator><p /></dd:DynamicDataGridViewDecorator>', 'needs a GridView'],
]

let diagnostics
beforeAll(async () => {
  const lines = CASES.map(([markup]) => markup.replace('‸', ''))
  diagnostics = await diagnosticsOf({
    'models.ts': models,
    'dotwire.config.ts': config,
    'views/index.dothtml': ['@viewModel Page', ...lines].join('\n'),
  })
})

test.each(CASES.map((row, index) => [...row, index + 2]))('%s', (markup, part, line) => {
  expect(diagnostics.filter((found) => found.line === line)).toMatchObject([
    { column: markup.indexOf('‸') + 1, severity: 'error', message: expect.stringContaining(part) },
  ])
})

test('there is nothing else', () => {
  expect(diagnostics.filter(({ code }) => code === 'generation_failed')).toHaveLength(2)
  expect(diagnostics).toHaveLength(CASES.length)
})
