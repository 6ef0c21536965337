import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

// id, markup, text at first, text after change()
const CASES = [
  [
    'separated',
    `<dot:Repeater DataSource={value: words}><ItemTemplate>{{value: _this}}</ItemTemplate><SeparatorTemplate>{{value: glue}}</SeparatorTemplate></dot:Repeater>`,
    'a,b,a',
    'c;a;a;b',
  ],
  [
    'bare',
    `[<dot:Repeater DataSource={value: words} RenderWrapperTag="false">({{value: _index}}<i>{{value: _this}}</i>)</dot:Repeater>]`,
    '[(0a)(1b)(2a)]',
    '[(0c)(1a)(2a)(3b)]',
  ],
  ['constant', `<dot:Repeater DataSource={value: words}>*</dot:Repeater>`, '***', '****'],
  [
    'filling',
    `<dot:Repeater DataSource={value: later}><ItemTemplate>{{value: _this}}</ItemTemplate><EmptyDataTemplate>none{{value: glue}}</EmptyDataTemplate></dot:Repeater>`,
    'none,',
    '12',
  ],
  [
    'emptying',
    `<dot:Repeater DataSource={value: sooner} RenderWrapperTag="false"><ItemTemplate>{{value: _this}}</ItemTemplate><EmptyDataTemplate>none</EmptyDataTemplate></dot:Repeater>`,
    '1',
    'none',
  ],
  [
    'nested',
    `<dot:Repeater DataSource={value: groups} RenderWrapperTag="false"><dot:Repeater DataSource={value: members} RenderWrapperTag="false">{{value: _parent.name}}{{value: _this}}{{resource: _root.glue}}</dot:Repeater></dot:Repeater>`,
    'g1,g2,h3,',
    'i4,h3,h5,g1,g2,',
  ],
  [
    'table',
    `<table><thead><tr><th>N</th></tr></thead> <dot:Repeater DataSource={value: groups} RenderWrapperTag="false"> <tr> <td>{{value: name}}</td> <dot:Repeater DataSource={value: members} RenderWrapperTag="false"><td>{{value: _this}}</td></dot:Repeater> </tr> </dot:Repeater></table>`,
    'Ng12h3',
    'Ni4h35g12',
  ],
  [
    'rows',
    `<dot:Repeater DataSource={value: groups} WrapperTagName="table"><tr IncludeInPage={value: name !== 'h'}><td>{{value: name}}</td></tr></dot:Repeater>`,
    'g',
    'ig',
  ],
  [
    'options',
    `<dot:Repeater DataSource={value: groups} WrapperTagName="select"><option value={value: name}>{{value: name}}</option></dot:Repeater>`,
    'gh',
    'ihg',
  ],
  [
    'svg',
    `<svg viewBox="0 0 9 9"><dot:Repeater DataSource={value: groups} WrapperTagName="g"><text x={value: _index}>{{value: name}}</text><circle r="1" /></dot:Repeater></svg>`,
    'gh',
    'ihg',
  ],
  ['set', `<dot:Repeater DataSource={value: numbers}>{{value: _this}}</dot:Repeater>`, '12', '23'],
  [
    'map',
    `<dot:Repeater DataSource={value: prices}>{{value: _this[0]}}={{value: _this[1]}} </dot:Repeater>`,
    'x=1 y=2',
    'y=5 z=3',
  ],
  [
    'days',
    `<dot:Repeater DataSource={value: days}>{{value: _this[1]}}</dot:Repeater>`,
    'eve',
    'EVEday',
  ],
  [
    'filtered',
    `<dot:Repeater DataSource={value: groups.filter(group => group.members.length > 1)}>{{value: name}}</dot:Repeater>`,
    'g',
    'hg',
  ],
  [
    'resource',
    `<dot:Repeater DataSource={resource: words}>{{resource: _this}}{{value: _root.glue}}</dot:Repeater>`,
    'a,b,a,',
    'a;b;a;',
  ],
]

const app = useApp({
  'models.ts': `
import { DateOnly } from 'dotwire'
export class Group { constructor(public name = '', public members: number[] = []) {} }
export class Lists {
  glue = ','
  words = ['a', 'b', 'a']
  later: number[] | null = null
  sooner = [1]
  groups = [new Group('g', [1, 2]), new Group('h', [3])]
  numbers = new Set([1, 2])
  prices = new Map([['x', 1], ['y', 2]])
  days = new Map([[new DateOnly(2024, 12, 24), 'eve']])
  picked = ''
  get menu() { return [{ id: 7, secret: 'hidden cost' }, { id: 8, secret: 'hidden too' }] }
  pick(what: string) { this.picked = what }
  change() {
    this.glue = ';'
    this.words = ['c', 'a', 'a', 'b']
    this.later = [1, 2]
    this.sooner = []
    this.groups[1]!.members.push(5)
    this.groups.push(new Group('i', [4]))
    this.groups.reverse()
    this.numbers.delete(1)
    this.numbers.add(3)
    this.prices.delete('x')
    this.prices.set('y', 5).set('z', 3)
    this.days = new Map([[new DateOnly(2024, 12, 24), 'EVE'], [new DateOnly(2024, 12, 25), 'day']])
  }
}`,
  'views/lists.dothtml': `@viewModel Lists
${CASES.map(([id, markup]) => `<section id="${id}">${markup}</section>`).join('\n')}
<dot:Button id="change" Text="x" Click={command: change()} />`,
  'views/commands.dothtml': `@viewModel Lists
<dot:Repeater id="menu" DataSource={resource: menu}><dot:LinkButton Text={resource: id} Click={command: _root.pick(secret)} /></dot:Repeater>
<dot:Repeater id="nested" DataSource={value: groups}><dot:Repeater DataSource={value: members}><dot:LinkButton Text="x" Click={command: _root.pick(_parent.name + _this)} /></dot:Repeater></dot:Repeater>
<dot:Repeater id="set" DataSource={value: numbers}><dot:LinkButton Text="x" Click={command: _root.pick('n' + _this)} /></dot:Repeater>
<dot:Repeater id="map" DataSource={value: prices}><dot:LinkButton Text="x" Click={command: _root.pick(_this[0] + _this[1])} /></dot:Repeater>
<dot:Repeater id="filtered" DataSource={value: groups.filter(group => group.name !== 'g')}><dot:LinkButton Text="x" Click={command: _root.pick(name)} /></dot:Repeater>
<dot:Button id="change" Text="x" Click={command: change()} />
<p id="picked">{{value: picked}}</p>`,
})
const open = useBrowser()

test.each([false, true])('each list shows its items (script: %s)', async (javaScriptEnabled) => {
  const page = await open(`${app.url}/lists`, { javaScriptEnabled })
  await page.texts('section').toEqual(CASES.map(([, , first]) => first))
})

test('adoption keeps every node of the server’s', async () => {
  const page = await open(`${app.url}/lists`, { holdsScripts: true })
  expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])
})

test('each list follows the state, and new rows are real table and SVG elements', async () => {
  const page = await open(`${app.url}/lists`)
  await page.click('#change')
  await page.texts('section').toEqual(CASES.map(([, , , changed]) => changed))
  await page.texts('#table tbody > tr').toEqual(['i4', 'h35', 'g12'])
  const places = await page.$$eval('#svg text', (all) => all.map(({ x }) => x.baseVal[0].value))
  expect(places).toEqual([0, 1, 2])
})

test('a command gets its item from every kind of list', async () => {
  const page = await open(`${app.url}/commands`)
  expect(await page.content()).not.toContain('hidden')
  const picks = async (list, index, picked) => {
    await page.click(`${list} a >> nth=${index}`)
    await page.text('#picked').toBe(picked)
  }
  await picks('#menu', 1, 'hidden too')
  await picks('#nested', 2, 'h3')
  await picks('#filtered', 0, 'h')
  await page.click('#change')
  await page.waitForSelector('#nested a >> nth=4')
  await picks('#nested', 2, 'h5')
  await picks('#set', 1, 'n3')
  await picks('#filtered', 0, 'i')
})

test('a command gets its entry from a Map', async () => {
  const page = await open(`${app.url}/commands`)
  const answer = page.waitForResponse((response) => response.request().method() === 'POST')
  await page.click('#map a >> nth=1')
  expect((await (await answer).json()).patch).toEqual({ picked: 'y2' })
})
