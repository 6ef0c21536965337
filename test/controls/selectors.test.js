import { describe, expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const models = `
import { DateOnly, Decimal } from 'dotwire'
export enum Size { Small, Medium, Large }
export class City { constructor(public id = 0, public name = '') {} }
export class Tag { constructor(public code = '', public label = '') {} }
export class Line { constructor(public cityId = 0) {} }
const CITIES = () => [new City(1, 'Brno'), new City(2, 'Graz <A>'), new City(3, 'Pécs')]
export class Model {
  cities = CITIES()
  tags = [new Tag('a', 'Alpha'), new Tag('b', 'Beta')]
  days = [new DateOnly(2024, 1, 2), new DateOnly(2024, 3, 4)]
  cityId = 2
  maybeId: number | null = null
  optionalId?: number = 3
  lateId = 9
  lateIds = [9, 1]
  city: City | null = new City(3, 'Pécs')
  tag = new Tag('b', 'Beta')
  chosenTags = [new Tag('b', 'Beta')]
  chosenCities: Set<City> | null = null
  day = new DateOnly(2024, 3, 4)
  size = Size.Medium
  tone: 'warm' | 'cold' = 'cold'
  isOn = true
  lines = [new Line(3), new Line(9)]
  changes = 0
  word = ''
  prices = new Set([new Decimal('1.10'), new Decimal('2.5')])
  price = new Decimal('2.50')
  instants = [new Date(0), new Date(86_400_000)]
  instant = new Date(86_400_000)
  names = new Map([[1, 'one'], [2, 'two']])
  seen = ''
  async loadCities() { return CITIES() }
  report(names: string) {
    const describe = (value: unknown): string =>
      value instanceof Set ? 'Set' + describe([...value])
      : Array.isArray(value) ? '[' + value.map(describe).join() + ']'
      : value instanceof City ? 'City ' + value.name
      : value instanceof Tag ? 'Tag ' + value.label
      : value instanceof Date ? value.toISOString()
      : value instanceof Line ? describe(value.cityId)
      : (value instanceof DateOnly ? 'day' : typeof value) + ' ' + String(value)
    this.seen = names.split(' ').map((name) => describe(Reflect.get(this, name))).join(', ')
  }
  addLate() { this.cities.push(new City(9, 'Late')) }
  replace() { this.cities = [new City(7, 'Linz'), new City(8, 'Győr')]; this.cityId = 8; this.lateIds = [8, 9] }
  reload() { this.cities = CITIES().reverse() }
}`
const cities = 'DataSource={value: cities} ItemTextBinding={value: name}'
const ids = `${cities} ItemValueBinding={value: id}`
const counted = 'SelectionChanged={staticCommand: changes += 1}'
const footer = (names) => `
<dot:Button id="report" Text="x" Click={command: report('${names}')} />
<p id="seen">{{value: seen}}</p><p id="changes">{{value: changes}}</p>`

const app = useApp({
  'models.ts': models,
  'views/typed.dothtml': `@viewModel Model
<dot:ComboBox id="number" ${ids} ItemTitleBinding={value: 'No. ' + id} SelectedValue={value: cityId} />
<dot:ComboBox id="null" ${ids} SelectedValue={value: maybeId} EmptyItemText="None" />
<dot:ComboBox id="optional" ${ids} SelectedValue={value: optionalId} EmptyItemText="None" />
<dot:ComboBox id="object" ${cities} SelectedValue={value: city} EmptyItemText="None" />
<dot:ListBox id="keyed" DataSource={value: tags} ItemTextBinding={value: label} ItemKeyBinding={value: code} SelectedValue={value: tag} Size="3" />
<dot:ComboBox id="day" DataSource={value: days} SelectedValue={value: day} />
<dot:ComboBox id="enum" SelectedValue={value: size} Enabled={value: isOn}>
  <dot:SelectorItem Text="S" Value="Small" class="first" />
  <dot:SelectorItem Value={value: Size.Medium} />
  <dot:SelectorItem Text="L" Value={resource: Size.Large} IncludeInPage={value: cityId != 2} />
</dot:ComboBox>
<dot:MultiSelect id="set" ${cities} SelectedValues={value: chosenCities} />
<dot:ComboBox id="resource" DataSource={resource: loadCities().Result} ItemTextBinding={resource: name} ItemValueBinding={resource: id} SelectedValue={value: lateId} />
${footer('cityId maybeId optionalId city tag day size chosenCities lateId')}`,
  'views/controls/CityPicker.dotcontrol': `@viewModel object
@property City[] Cities
@property City? Value
<dot:ComboBox DataSource={value: _control.Cities} ItemTextBinding={value: name} SelectedValue={value: _control.Value} />`,
  'views/more.dothtml': `@viewModel Model
<cc:CityPicker id="picker" Cities={value: cities} Value={value: city} />
<dot:ComboBox id="word" SelectedValue={value: word} EmptyItemText="-"><dot:SelectorItem Value="no. {{value: cityId}}" /></dot:ComboBox>
<dot:ComboBox id="price" DataSource={value: prices} SelectedValue={value: price} />
<dot:ListBox id="instant" DataSource={value: instants} ItemTextBinding={value: _index} SelectedValue={value: instant} />
<dot:ComboBox id="map" DataSource={value: names} ItemTextBinding={value: _this[1]} ItemValueBinding={value: _this[0]} SelectedValue={value: cityId} />
<p FormControls.Enabled="false"><dot:ComboBox DataSource={resource: cities} ItemTextBinding={resource: name} SelectedValue={value: city} /></p>
${footer('city word price instant cityId')}`,
  'views/late.dothtml': `@viewModel Model
<dot:ComboBox id="now" ${ids} SelectedValue={value: cityId} ${counted} />
<dot:ComboBox id="late" ${ids} SelectedValue={value: lateId} ${counted} />
<dot:MultiSelect id="many" ${ids} SelectedValues={value: lateIds} ${counted} />
<div RenderSettings.Mode="Client"><dot:ComboBox id="client" ${ids} SelectedValue={value: cityId} ${counted} /></div>
<dot:Repeater id="lines" DataSource={value: lines}>
  <dot:ComboBox DataSource={value: _root.cities} ItemTextBinding={value: name} ItemValueBinding={value: id} SelectedValue={value: cityId} />
</dot:Repeater>
<dot:Button id="add-line" Text="x" Click={staticCommand: lines.push({ cityId: 2 })} />
<dot:Button id="add" Text="x" Click={command: addLate()} />
<dot:Button id="replace" Text="x" Click={command: replace()} />
<dot:Button id="reload" Text="x" Click={command: reload()} />
${footer('cityId lateId lateIds lines')}`,
  'views/boxes.dothtml': `@viewModel Model
<dot:RadioButton id="small" CheckedItem={value: size} CheckedValue="Small" GroupName="size" Text="S" LabelCssClass="l" InputCssClass="i" />
<dot:RadioButton id="medium" CheckedItem={value: size} CheckedValue={value: Size.Medium} GroupName="size" Text="M" />
<dot:RadioButton id="large" CheckedItem={value: size} CheckedValue={value: Size.Large} GroupName="size" Changed={command: report('size')}>L</dot:RadioButton>
<dot:RadioButton id="warm" CheckedItem={value: tone} CheckedValue="warm" />
<dot:RadioButton id="cold" CheckedItem={value: tone} CheckedValue="cold" />
<dot:RadioButton id="off" Checked={value: isOn} CheckedValue={value: false} />
<dot:RadioButton id="nowhere" CheckedItem={value: city} CheckedValue={value: null} GroupName="city" />
<dot:Repeater DataSource={value: cities}>
  <dot:RadioButton CheckedItem={value: _root.city} CheckedValue={value: _this} GroupName="city" Text={value: name} />
</dot:Repeater>
<dot:Repeater DataSource={value: tags}>
  <dot:CheckBox CheckedItems={value: _root.chosenTags} CheckedValue={value: _this} ItemKeyBinding={value: code} Text={value: label} />
</dot:Repeater>
<dot:Button id="reset" Text="x" Click={staticCommand: size = Size.Small; city = null; chosenTags = []} />
${footer('size tone isOn city chosenTags')}`,
})
const open = useBrowser()

/** The text of each select's chosen options. */
const shown = (page) =>
  expect.poll(() =>
    page.$$eval('select', (all) =>
      all.map((select) => [...select.options].flatMap((it) => (it.selected ? it.text : [])).join()),
    ),
  )

describe('selectors', () => {
  const typed = ['Graz <A>', 'None', 'Pécs', 'Pécs', 'Beta', '3/4/2024', 'Medium', '', '']

  test('have their options and selection in the server’s HTML, and keep them', async () => {
    const page = await open(`${app.url}/typed`, { holdsScripts: true })
    await shown(page).toEqual(typed)
    expect(await page.innerHTML('#number')).toContain(
      '<option value="2" title="No. 2" selected="">Graz &lt;A&gt;</option>',
    )
    expect(await page.locator('#keyed[size="3"], #set[multiple], #enum .first').count()).toBe(3)
    await page.texts('#enum option').toEqual(['S', 'Medium'])

    const changed = await page.nodesChangedBy(() => page.loadScripts())
    expect(changed).toEqual([expect.stringContaining('data-no-choice')])
    await shown(page).toEqual(typed)
    await page.texts('#resource option').toEqual(['Brno', 'Graz <A>', 'Pécs'])
  })

  test('store numbers, null, objects, dates and enums as what they are', async () => {
    const page = await open(`${app.url}/typed`)
    const choose = async (labels) => {
      for (const [id, label] of Object.entries(labels))
        await page.selectOption(
          `#${id}`,
          [label].flat().map((label) => ({ label })),
        )
      await page.click('#report')
    }
    await choose({
      number: 'Brno',
      null: 'Pécs',
      optional: 'None',
      object: 'Brno',
      keyed: 'Alpha',
      day: '1/2/2024',
      enum: 'L',
      set: ['Brno', 'Pécs'],
      resource: 'Graz <A>',
    })
    await page
      .text('#seen')
      .toBe(
        'number 1, number 3, undefined undefined, City Brno, Tag Alpha, day 2024-01-02, number 2, Set[City Brno,City Pécs], number 2',
      )
    await shown(page).toEqual([
      'Brno',
      'Pécs',
      'None',
      'Brno',
      'Alpha',
      '1/2/2024',
      'L',
      'Brno,Pécs',
      'Graz <A>',
    ])

    await choose({ null: 'None', object: 'None', enum: 'S', set: 'Pécs' })
    await page
      .text('#seen')
      .toMatch(/^number 1, object null, \w+ \w+, object null, .*number 0, Set\[City Pécs\]/)
  })

  test('work in a markup control, on Sets and Maps, and with decimals and instants', async () => {
    const page = await open(`${app.url}/more`, { holdsScripts: true })
    await shown(page).toEqual(['Pécs', '-', '2.5', '1', 'two', 'Pécs'])
    expect(await page.locator('#instant[size="10"], p > select:disabled').count()).toBe(2)
    await page.loadScripts()
    for (const selector of ['#picker select', '#price', '#instant', '#map'])
      await page.selectOption(selector, { index: 0 })
    await page.selectOption('#word', { index: 1 })
    await page.click('#report')
    await page
      .text('#seen')
      .toBe('City Brno, string no. 1, object 1.1, 1970-01-01T00:00:00.000Z, number 1')
    await shown(page).toEqual(['Brno', 'no. 1', '1.1', '0', 'one', 'Brno'])
  })

  test('a value survives until its option arrives, later or in the same answer', async () => {
    const page = await open(`${app.url}/late`)
    await shown(page).toEqual(['Graz <A>', '', 'Brno', 'Graz <A>', 'Pécs', ''])
    await page.selectOption('#many', ['3'])
    await page.click('#add')
    await shown(page).toEqual(['Graz <A>', 'Late', 'Pécs,Late', 'Graz <A>', 'Pécs', 'Late'])
    await page.click('#replace')
    await shown(page).toEqual(['Győr', '', 'Győr', 'Győr', '', ''])
  })

  test('rendering and refreshing options writes nothing and runs no command', async () => {
    const page = await open(`${app.url}/late`)
    await page.click('#add-line')
    await page.click('#reload')
    await page.texts('#now option').toEqual(['Pécs', 'Graz <A>', 'Brno'])
    await shown(page).toEqual(['Graz <A>', '', 'Brno', 'Graz <A>', 'Pécs', '', 'Graz <A>'])
    await page.click('#report')
    await page
      .text('#seen')
      .toBe('number 2, number 9, [number 9,number 1], [number 3,number 9,number 2]')
    await page.text('#changes').toBe('0')

    await page.selectOption('#now', '1')
    await page.text('#changes').toBe('1')
    await page.value('#client').toBe('1')
  })

  test('keep what was chosen before the script loaded', async () => {
    const page = await open(`${app.url}/late`, { holdsScripts: true })
    await page.selectOption('#late', '1')
    await page.selectOption('#many', ['2'])
    await page.selectOption('#lines select:last-child', '1')
    await page.loadScripts()
    await page.click('#report')
    await page.text('#seen').toBe('number 2, number 1, [number 9,number 2], [number 3,number 1]')
  })
})

test('after Back, selectors and radio buttons match the freshly loaded state', async () => {
  const page = await open(`${app.url}/late`)
  const leaveAndReturn = async () => {
    await page.goto(`${app.url}/typed`)
    await page.goBack()
  }
  await page.selectOption('#now', '1')
  await page.selectOption('#many', ['2'])
  await leaveAndReturn()
  await page.click('#report')
  await page.text('#seen').toBe('number 2, number 9, [number 9,number 1], [number 3,number 9]')
  await page.text('#changes').toBe('0')
  await shown(page).toEqual(['Graz <A>', '', 'Brno', 'Graz <A>', 'Pécs', ''])

  await page.goto(`${app.url}/boxes`)
  await page.click('#small')
  await leaveAndReturn()
  await page.click('#report')
  await page.text('#seen').toMatch(/^number 1,/)
  expect(await page.isChecked('#medium input')).toBe(true)
})

describe('RadioButton, and CheckBox with objects', () => {
  const checked = (page) =>
    expect.poll(() =>
      page.$$eval(':checked', (all) => all.map((box) => box.id || box.parentNode.textContent)),
    )

  test('are checked in the server’s HTML, and keep clicks from before the script', async () => {
    const page = await open(`${app.url}/boxes`, { holdsScripts: true })
    await checked(page).toEqual(['M', 'cold', 'Pécs', 'Beta'])
    expect(
      await page.locator('label#small.l > input.i[type=radio][name=size] + span').count(),
    ).toBe(1)
    for (const selector of ['#large', '#warm', 'text=Brno', 'text=Alpha'])
      await page.click(selector)
    await page.loadScripts()
    await page.click('#report')
    await page
      .text('#seen')
      .toBe('number 2, string warm, boolean true, City Brno, [Tag Beta,Tag Alpha]')
    await checked(page).toEqual(['L', 'warm', 'Brno', 'Alpha', 'Beta'])
  })

  test('store typed values before Changed runs, and follow the state', async () => {
    const page = await open(`${app.url}/boxes`)
    await page.press('#medium input', 'ArrowDown')
    await page.text('#seen').toBe('number 2')
    for (const selector of ['#off', '#nowhere', 'text=Beta', 'text=Alpha', '#report'])
      await page.click(selector)
    await page.text('#seen').toBe('number 2, string cold, boolean false, object null, [Tag Alpha]')

    await page.click('text=Brno')
    await page.click('#reset')
    await checked(page).toEqual(['S', 'cold', 'off', 'nowhere'])
  })
})

test('a value of the wrong type, or a misused selector, is a located compile error', async () => {
  const combo = (rest, content = '') => `<dot:ComboBox ${rest}>${content}</dot:ComboBox>`
  const cases = [
    [
      combo(`${cities} ItemValueBinding={value: name} SelectedValue={value: cityId}`),
      'ItemValueBinding gives a value of type string',
      'ItemValueBinding',
    ],
    [
      combo(`${cities} SelectedValue={value: tag} ItemKeyBinding={value: code}`),
      'type City, which does not fit SelectedValue',
      'DataSource',
    ],
    [
      combo(`${ids} SelectedValue={value: cityId} EmptyItemText="-"`),
      'stands for no value',
      'EmptyItemText',
    ],
    [
      combo('DataSource={value: cities} SelectedValue={value: city}'),
      'no text to show',
      'DataSource',
    ],
    [
      combo('DataSource={value: cities} ItemTextBinding="name" SelectedValue={value: city}'),
      'plain text',
      'ItemTextBinding',
    ],
    [
      combo('DataSource={value: tags} ItemTextBinding={value: label} SelectedValue={value: tag}'),
      'needs a key',
      'SelectedValue',
    ],
    [combo('SelectedValue={value: cityId}'), 'one source of options', 'dot:ComboBox'],
    [combo(`${ids} SelectedValue={resource: cityId}`), 'needs a value binding', 'SelectedValue'],
    [
      combo('SelectedValue={value: size}', '<dot:SelectorItem Value="Huge" />'),
      'the text "Huge"',
      'Value="Huge"',
    ],
    [
      `<dot:MultiSelect ${ids} SelectedValues={value: chosenCities} />`,
      'does not fit SelectedValues',
      'ItemValueBinding',
    ],
    [
      '<dot:RadioButton CheckedItem={value: cityId} CheckedValue="one" />',
      'the text "one"',
      'CheckedValue',
    ],
    [
      '<dot:RadioButton CheckedItem={value: cityId} CheckedValue={value: null} />',
      'type null',
      'CheckedValue',
    ],
    [
      '<dot:RadioButton CheckedItem={value: tone} CheckedValue="hot" />',
      'the text "hot"',
      'CheckedValue',
    ],
    ['<dot:RadioButton CheckedValue="a" />', 'one member to store', 'dot:RadioButton'],
    [
      '<dot:CheckBox CheckedItems={value: chosenTags} CheckedValue={value: tag} />',
      'needs a key',
      'CheckedItems',
    ],
  ]
  const found = await diagnosticsOf({
    'models.ts': models,
    'views/index.dothtml': ['@viewModel Model', ...cases.map(([view]) => view)].join('\n'),
  })
  expect(found).toMatchObject(
    cases.map(([view, part, at], index) => ({
      message: expect.stringContaining(part),
      line: index + 2,
      column: view.indexOf(at) + 1,
    })),
  )
})
