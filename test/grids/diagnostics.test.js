import { expect, test } from 'vitest'
import { diagnosticsOf } from '../support/app.js'

const grid = (attributes, column = '') => `<dot:GridView ${attributes}>${column}</dot:GridView>`
const text = (attributes) => `<dot:GridViewTextColumn ${attributes} />`
const sortedBy = (path) => text(`ValueBinding={value: id} AllowSorting SortExpression="${path}"`)
const ROWS = 'DataSource={value: rows}'
const LIST = 'DataSource={value: list}'

const MISTAKES = [
  [grid(LIST, text('ValueBinding={value: name} AllowSorting')), 'Sorting needs a data set'],
  [grid(ROWS, text('ValueBinding={value: name + 1} AllowSorting')), 'nothing to sort by'],
  [grid(ROWS, text('ValueBinding={value: id} AllowSorting SortExpression="secret"')), 'not sent'],
  [grid(ROWS, sortedBy('nmae')), 'no member `nmae`. Did you mean `name`?'],
  [grid(ROWS, sortedBy('Home.cty')), 'no member `cty`. Did you mean `city`?'],
  [grid(`${ROWS} LoadData={staticCommand: Page.fetch}`, sortedBy('nmae')), 'Did you mean `name`?'],
  ['<dot:Button Click={command: rows.setSortExpression("nmae")} />', 'Did you mean `name`?'],
  // None of these is a mistake: a loader or a handler may have keys of its own.
  [grid(ROWS, sortedBy('Home.City') + sortedBy('name.length') + sortedBy('relevance'))],
  [grid(`${ROWS} SortChanged={command: sort}`, sortedBy('names'))],
  [grid(ROWS, text('ValueBinding={value: nmae} AllowSorting')), 'nmae'],
  [grid(ROWS, text('ValueBinding={value: id} class="wide"')), 'class'],
  [grid(ROWS, text('ValueBinding={value: id} ValidatorPlacement="Left"')), 'ValidatorPlacement'],
  [grid(ROWS, '<b></b>'), 'Columns'],
  [
    grid('DataSource={value: rwos} InlineEditing', text('ValueBinding={value: id} AllowSorting')),
    'rwos',
  ],
  [grid(`${LIST} InlineEditing`), 'Only a data set'],
  [
    grid(`${ROWS} InlineEditing`, '<dot:GridViewTemplateColumn>a</dot:GridViewTemplateColumn>'),
    'edited row',
  ],
  [grid(`${ROWS} LoadData={staticCommand: Page.fetch} SortChanged={command: sort}`), 'both'],
  [grid(`${ROWS} LoadData={command: Page.fetch}`), 'LoadData cannot take this value'],
  [grid(`${LIST} LoadData={staticCommand: options => 1}`), 'LoadData needs a data set'],
  ['<dot:DataPager DataSet={value: list} />', 'needs a data set'],
  [
    '<dot:DataPager DataSet={value: rows} LoadData={staticCommand: options => 1} />',
    'has to give rows',
  ],
  [
    '<dot:DataPager DataSet={value: rows} LoadData={staticCommand: Page.count} />',
    'has to give rows',
    'not assignable',
  ],
  ['<dot:AppendableDataPager DataSet={value: rows} />', 'LoadData'],
  [
    '<dot:AppendableDataPager DataSet={value: rows} LoadData={staticCommand: Page.fetch}><dot:Button Click={command: _dataPager.Load()} /></dot:AppendableDataPager>',
    'cannot take this value',
  ],
  ['<dot:Button Click={staticCommand: _dataPager.Load()} />', '_dataPager'],
  ['<dot:Button Click={staticCommand: rows.loadFromArray(list)} />', 'loadFromArray'],
  ['<p>{{value: rows.pagingOptions.goToNextPage()}}</p>', 'goToNextPage'],
]

test('each mistake is reported on its own line, without follow-up errors', async () => {
  const found = await diagnosticsOf({
    'app/page.ts': `
      import { AllowStaticCommand, GridViewDataSet, type GridViewDataSetOptions } from 'dotwire'
      export class Row { id = 0; name = ''; home = { city: '' }; protected secret = 0 }
      export class Page {
        rows = new GridViewDataSet<Row>()
        list: Row[] = []
        sort(expression: string) {}
        @AllowStaticCommand() static fetch(options: GridViewDataSetOptions) { return { items: [new Row()] } }
        @AllowStaticCommand() static count(from: number) { return { items: [new Row()] } }
      }`,
    'views/index.dothtml': ['@viewModel Page', ...MISTAKES.map(([view]) => view)].join('\n'),
  })
  const byLine = MISTAKES.map((_, index) =>
    found.filter(({ line }) => line === index + 2).map(({ message }) => message),
  )
  expect(byLine).toEqual(
    MISTAKES.map(([, ...errors]) => errors.map((words) => expect.stringContaining(words))),
  )
})
