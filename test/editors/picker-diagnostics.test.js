import { expect, test } from 'vitest'
import { diagnosticsOf } from '../support/app.js'

const MODEL = `
import { AllowStaticCommand } from 'dotwire'
export class Page {
  text = ''
  id: number | null = null
  ids: number[] = []
  tags: string[] = []
  moods: ('glad' | 'sad')[] = []
  items = [{ id: 1, name: 'One', parent: 'none' }]
  @AllowStaticCommand() static find(text: string) { return [{ id: 1, name: text }] }
  @AllowStaticCommand() static count(text: string) { return text.length }
}`

const ITEMS = 'DataSource={value: items} ItemTextBinding={value: name} ItemValueBinding={value: id}'
const FIND = 'Search={staticCommand: Page.find}'

const MISTAKES = [
  ['ChipSelect SelectedValues={value: ids}', /one source of options/],
  [`ChipSelect SelectedValues={value: tags} ${ITEMS}`, /number, which does not fit SelectedValues/],
  ['TagInput Tags={value: ids}', /number\[\], which typed text does not fit/],
  ['TagInput Tags={value: id}', /which typed text does not fit/],
  ['TagInput Tags={value: moods}', /which typed text does not fit/],
  ['TagInput Tags="a, b"', /needs a value binding/],
  ['TagInput Tags={value: tags} Suggestions={value: ids}', /needs a list of strings/],
  ['TagInput Tags={value: tags} Suggestions={value: text}', /needs a list of strings/],
  ['Autocomplete DataSource={value: tags}', /needs a member to store/],
  ['Autocomplete Text={value: text}', /one source of items/],
  ['Autocomplete Text={value: id} DataSource={value: tags}', /value binding of a string/],
  [`Autocomplete Text={value: text} ${ITEMS}`, /never its value/],
  [`Autocomplete Text={value: text} ${FIND}`, /has no text to show/],
  [`Autocomplete Text={value: text} ${FIND} ItemTextBinding={value: nmae}`, /nmae/],
  [
    `Autocomplete SelectedValue={value: id} ${FIND} ItemTextBinding={value: name} ItemValueBinding={value: name}`,
    /string, which does not fit SelectedValue/,
  ],
  ['Autocomplete Text={value: text} Search={staticCommand: Page.count}', /it gives number/],
  ['Autocomplete Text={value: text} Search={command: text => [text]}', /staticCommand/],
  [`TreeSelect SelectedValue={value: id} ${ITEMS}`, /what is below an item/],
  [
    `TreeSelect SelectedValue={value: id} ${ITEMS} ItemParentBinding={value: parent}`,
    /value of another item, but it is of type string/,
  ],
]

test('each mistake in a picker gets one diagnostic, on its line', async () => {
  const view = ['@viewModel Page', ...MISTAKES.map(([tag]) => `<dot:${tag} />`)].join('\n')
  const found = await diagnosticsOf({ 'app/page.ts': MODEL, 'views/index.dothtml': view })
  expect(found.map(({ line, message }) => [line, message])).toEqual(
    MISTAKES.map(([, message], index) => [index + 2, expect.stringMatching(message)]),
  )
})
