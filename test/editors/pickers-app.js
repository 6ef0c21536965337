export const HOSTILE = '<img src=x onerror=alert(1)> $& "{0}"'

const MODEL = `
import { AllowStaticCommand } from 'dotwire'
import { ArrayMinSize } from 'class-validator'

export enum Size { Small, Large }
export interface City { id: number; name: string; country: string }
export interface Category { id: number; name: string; children: Category[] }

const CITIES: City[] = [
  { id: 1, name: 'Praha', country: 'Czechia' },
  { id: 2, name: 'Plzeň', country: 'Czechia' },
  { id: 3, name: 'Łódź', country: 'Poland' },
  { id: 4, name: ${JSON.stringify(HOSTILE)}, country: '<b>Nowhere</b>' },
  { id: 5, name: 'Prato', country: 'Italy' },
]
const node = (id: number, name: string, ...children: Category[]) => ({ id, name, children })

export class Cities {
  @AllowStaticCommand() async search(text: string): Promise<City[]> {
    if (text === 'fail') throw new Error('No search today')
    return CITIES.filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()))
  }
  @AllowStaticCommand() static names(text: string) {
    return CITIES.map(({ name }) => name).filter((name) => name.startsWith(text))
  }
}

export class Row {
  constructor(public id: number, public ids: number[], public tags: string[], public city: number | null, public category: number | null) {}
}

export class Page {
  cities = CITIES.map((city) => ({ ...city }))
  @ArrayMinSize(1, { message: 'Choose a city.' }) ids = [2, 99]
  visited: City[] = [{ ...CITIES[0] }]
  sizes = new Set([Size.Large])
  tags = ['red', ${JSON.stringify(HOSTILE)}]
  line: string | null = 'a, b'
  colours = new Set<string>()
  palette = ['Red', 'Green', 'Blue']
  text: string | null = 'Brno'
  cityId: number | null = 1
  cityName = 'Praha'
  city: City | null = { ...CITIES[1] }
  localId = 3
  size: Size | null = Size.Small
  tree = [
    node(1, 'Food', node(2, 'Fruit', node(3, 'Apples'), node(4, 'Pears')), node(5, 'Bread')),
    node(6, 'Tools', node(7, ${JSON.stringify(HOSTILE)})),
  ]
  category: number | null = 4
  flat: { code: string; parent: string | null }[] = [
    { code: 'child', parent: 'top' }, { code: 'top', parent: null }, { code: 'orphan', parent: 'gone' },
    { code: 'hen', parent: 'egg' }, { code: 'egg', parent: 'hen' }, { code: 'self', parent: 'self' },
  ]
  code = 'child'
  rows = [new Row(1, [1], ['one'], 2, 3)]
  isEnabled = true
  isOpen = false
  changes = 0
  saved = ''

  get serverCities() { return CITIES.map((city) => ({ ...city, secret: 'classified' })) }
  get serverTree() { return this.tree }

  save(value: unknown) { this.saved = JSON.stringify(value, (_, it) => it instanceof Set ? { set: [...it] } : it) }
  addRow() { this.rows.unshift(new Row(this.rows.length + 1, [3], ['new'], 5, 5)) }
  change() {
    this.ids = [3]
    this.tags = ['server']
    this.text = 'Ostrava'
    this.cityId = 5
    this.cityName = 'Prato'
    this.localId = 1
    this.cities[0].name = 'Prague'
    this.category = 5
  }
}
`

const CITY = 'ItemTextBinding={value: name} ItemValueBinding={value: id}'
const COUNT = 'Changed={staticCommand: changes = changes + 1}'

const view = (saved, fields, rest = '') => `@viewModel Page
@service finder = Cities
<html lang="en"><head><title>Pickers</title><meta name="viewport" content="width=device-width"></head><body>
<main FormControls.Enabled={value: isEnabled}>
${Object.entries(fields)
  .map(([id, markup]) => {
    const control = markup.replace(/^<dot:\w+/, `$& ID="${id}" class="${id}"`)
    return `<label for="${id}">${id}</label>${control}`
  })
  .join('\n')}
${rest}
<dot:Button ID="save" Text="Save" Click={command: save(${saved})} />
</main>
<dot:Button ID="change" Text="Change" Click={command: change()} Validation.Enabled="false" />
<dot:Button ID="disable" Text="Disable" Click={staticCommand: isEnabled = false} />
<dot:ValidationSummary ID="errors" />
<p id="saved">{{value: saved}}</p><p id="changes">{{value: changes}}</p>
<dot:UpdateProgress ID="busy">Working</dot:UpdateProgress>
</body></html>`

const inRow = `
  <dot:ChipSelect class="ids" aria-label="Cities" SelectedValues={value: ids} DataSource={value: _root.cities} ${CITY} />
  <dot:TagInput class="tags" aria-label="Tags" Tags={value: tags} />
  <dot:Autocomplete class="city" aria-label="City" SelectedValue={value: city} DataSource={value: _root.cities} ${CITY} />
  <dot:TreeSelect class="category" aria-label="Category" SelectedValue={value: category} DataSource={value: _root.tree} ${CITY} ItemChildrenBinding={value: children} />`

const inSpa = (content) => `@viewModel Page
@masterPage views/site.dotmaster
<dot:Content ContentPlaceHolderID="Main">${content}</dot:Content>`

export const PICKERS = {
  'app/page.ts': MODEL,
  'views/chips.dothtml': view('[ids, visited.map(city => city.name), sizes]', {
    ids: `<dot:ChipSelect SelectedValues={value: ids} DataSource={value: cities} ${CITY} ${COUNT} Validation.OnBlur />`,
    visited: `<dot:ChipSelect SelectedValues={value: visited} DataSource={value: cities} ItemTextBinding={value: name} />`,
    sizes: `<dot:ChipSelect SelectedValues={value: sizes}><dot:SelectorItem Value="Small" Text="S" /><dot:SelectorItem Value="Large" Text="L" /></dot:ChipSelect>`,
  }),
  'views/tags.dothtml': view('[tags, line, colours]', {
    tags: `<dot:TagInput Tags={value: tags} ${COUNT} />`,
    line: `<dot:TagInput Tags={value: line} Suggestions="alpha, beta" AllowCustomTags><dot:SelectorItem Text="gamma" /></dot:TagInput>`,
    colours: `<dot:TagInput Tags={value: colours} Suggestions={value: palette} placeholder="Add a colour" />`,
  }),
  'views/search.dothtml': view('[text, cityId, cityName, city?.id, localId, size]', {
    text: `<dot:Autocomplete Text={value: text} Search={staticCommand: text => Cities.names(text)} MinChars="1" SearchDelay="0" ${COUNT} />`,
    cityId: `<dot:Autocomplete SelectedValue={value: cityId} Text={value: cityName} Search={staticCommand: finder.search} ${CITY} ItemDescriptionBinding={value: country} ${COUNT} />`,
    city: `<dot:Autocomplete SelectedValue={value: city} Search={staticCommand: finder.search} ItemTextBinding={value: name} SearchDelay="0" PostBack.Concurrency="Default" />`,
    localId: `<dot:Autocomplete SelectedValue={value: localId} DataSource={value: cities} ${CITY} />`,
    size: `<dot:Autocomplete SelectedValue={value: size} MinChars="0"><dot:SelectorItem Value="Small" /><dot:SelectorItem Value="Large" /></dot:Autocomplete>`,
  }),
  'views/tree.dothtml': view('[category, code]', {
    category: `<dot:TreeSelect SelectedValue={value: category} DataSource={value: tree} ${CITY} ItemChildrenBinding={value: children} placeholder="Choose" ${COUNT} />`,
    code: `<dot:TreeSelect SelectedValue={value: code} DataSource={value: flat} ItemTextBinding={value: code} ItemValueBinding={value: code} ItemParentBinding={value: parent} />`,
  }),
  'views/resources.dothtml': view('[ids, localId, category]', {
    ids: `<dot:ChipSelect SelectedValues={value: ids} DataSource={resource: serverCities} ${CITY.replaceAll('value:', 'resource:')} />`,
    localId: `<dot:Autocomplete SelectedValue={value: localId} DataSource={resource: serverCities} ${CITY.replaceAll('value:', 'resource:')} />`,
    category: `<dot:TreeSelect SelectedValue={value: category} DataSource={resource: serverTree} ${CITY.replaceAll('value:', 'resource:')} ItemChildrenBinding={resource: children} />`,
  }),
  'views/site.dotmaster': '@viewModel object\n<dot:SpaContentPlaceHolder ID="Main" />',
  'views/spa/start.dothtml': inSpa('<dot:RouteLink RouteName="spa/rows" Text="Next" />'),
  'views/spa/rows.dothtml': inSpa(
    `<dot:Repeater DataSource={value: rows}>${inRow}</dot:Repeater>
    <dot:Button ID="save" Text="Save" Click={command: save(rows)} /><p id="saved">{{value: saved}}</p>`,
  ),
  'views/rows.dothtml': view(
    'rows',
    {},
    `<dot:Repeater ID="rows" DataSource={value: rows}><section>${inRow}</section></dot:Repeater>
    <dot:Button ID="add" Text="Add" Click={command: addRow()} />
    <dot:Button ID="drop" Text="Drop" Click={staticCommand: rows = rows.slice(1)} />
    <dot:Button ID="show" Text="Show" Click={staticCommand: isOpen = true} />
    <dot:ModalDialog Open={value: isOpen} aria-label="Edit"><dot:ChipSelect ID="inDialog" aria-label="Cities" SelectedValues={value: ids} DataSource={value: cities} ${CITY} /></dot:ModalDialog>`,
  ),
}
