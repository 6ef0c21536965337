import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { CONFIG, SHOP } from './shop.js'

const open = useBrowser()
const app = useApp({
  'dotwire.config.ts': CONFIG,
  'shop.ts': `${SHOP}
    export class Rates { async of(currency: string) { return currency.length } }
    export class Page extends Shop {
      private secret = 'kept'
      hint() { return this.secret[0] }
    }`,
  'views/index.dothtml': `@viewModel Page
    <dot:Repeater DataSource="{value: lines.Take(2)}">
      <dot:Repeater DataSource="{value: _parent.pair}">
        <b class="nested">{{value: $"{_this} {_parent0} {_parent.Title} {_parent1.Count} {_parent2.Count} {_root.Count} {_index}"}}</b>
      </dot:Repeater>
    </dot:Repeater>
    <dot:Repeater DataSource="{value: numbers}">
      <b class="position">{{value: [_collection.Index, _collection.IsFirst, _collection.IsOdd, _collection.IsEven].join()}}</b>
      <dot:Button class="double" Text="Double" Click="{staticCommand: _this *= 2}" />
      <dot:Button class="remove" Text="Remove" Click="{staticCommand: _root.numbers.RemoveAt(_index)}" />
    </dot:Repeater>
    <p id="list" DataContext="{value: numbers}">{{value: Count}} {{value: length}} {{value: Sum()}}</p>
    <dot:Repeater DataSource="{value: stock}"><b class="entry">{{value: Key}}={{value: Value}}</b></dot:Repeater>
    <dot:TextBox ID="present" Text="{value: present.Value}" Changed="{staticCommand: count = 0}" />
    <p id="shown">{{value: present}}</p>
    <p id="side">{{value: _page.EvaluatingOnServer}} {{value: _page.EvaluatingOnClient}} {{value: count}}</p>
    <p id="busy">{{value: _page.IsPostbackRunning}}</p>
    <dot:Button ID="save" Text="Save" Click="{command: count++}" />`,
  'views/resources.dothtml': `@viewModel Page
    @service rates = Rates
    <i>{{resource: hint()}}</i>
    <i>{{resource: Texts.load(count)}}</i>
    <i>{{resource: Texts.Load(1).Result.ToUpper()}}</i>
    <i>{{resource: rates.of('EUR') * price}}</i>
    <i>{{resource: placedAt.Year + ' ' + lines.Max(l => l.Price) + nobody.name}}</i>
    <i>{{resource: count}}</i>
    <dot:Repeater DataSource="{resource: lines.Skip(1)}"><i>{{resource: _index + Title}}</i></dot:Repeater>
    <p id="count">{{value: count}}</p>
    <dot:Button ID="add" Text="Add" Click="{staticCommand: count++}" />`,
})

test('context variables reach each level', async () => {
  const page = await open(app.url)
  await page
    .texts('.nested')
    .toEqual(['a a Tea 2 7 7 0', '1 1 Tea 2 7 7 1', 'a a Jam 1 7 7 0', '1 1 Jam 1 7 7 1'])
  await page.texts('.entry').toEqual(['tea=5', 'jam=0'])
})

test('a row knows its position, and a list as a data context follows its items', async () => {
  const page = await open(app.url)
  await page.text('#list').toBe('4 4 9')
  await page.locator('.remove').first().click()
  await page.text('#list').toBe('3 3 6')
  await page.locator('.double').last().click()
  await page.text('#list').toBe('3 3 9')
  await page
    .texts('.position')
    .toEqual(['0,true,false,true', '1,false,true,false', '2,false,false,true'])
})

test('Value of a nullable member binds two-way', async () => {
  const page = await open(app.url)
  await page.fill('#present', '12')
  await page.press('#present', 'Tab')
  await page.text('#shown').toBe('12')
})

test('_page tells the sides apart, and knows of a running postback', async () => {
  const html = await (await fetch(app.url)).text()
  expect(html.replace(/<!--.*?-->/g, '')).toMatch(/id="side"[^>]*>true false 7</)
  const page = await open(app.url)
  await page.text('#side').toBe('false true 7')
  const release = await page.holdAnswers()
  await page.click('#save')
  await page.text('#busy').toBe('true')
  release()
  await page.text('#busy').toBe('false')
})

test('resource bindings may call anything, and are computed once', async () => {
  const page = await open(`${app.url}/resources`)
  await page.click('#add')
  await page.text('#count').toBe('8')
  await page
    .texts('i')
    .toEqual(['k', 'loaded 7', 'LOADED 1', '59.97', '2024 10.1', '7', '0Jam', '1Bun'])
})
