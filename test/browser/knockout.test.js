import { expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp({
  'app/shop.ts': `
    export class Line { constructor(public id: number, public title: string, public tags: string[] = []) {} }
    export class Shop {
      name = 'Ada'
      age = 36
      nickname?: string
      isOpen = true
      colors = ['red', 'green']
      color = 'green'
      picked: string[] = []
      sizes = new Set([1, 2])
      stock = new Map([['tea', 3]])
      owner: Line | null = new Line(9, 'Boss')
      lines = [new Line(1, 'Tea', ['hot']), new Line(2, 'Jam')]
      saved = ''
      save() {
        this.saved = JSON.stringify([this.name, this.age, this.nickname, this.color, this.picked, [...this.sizes], [...this.stock], this.lines.map((line) => line.title)])
      }
      shuffle() { this.lines.reverse(); this.name = 'Grace' }
      drop(line: Line) { this.lines = this.lines.filter((other) => other !== line) }
    }`,
  'public/handlers.js': `
    window.log = []
    ko.bindingHandlers['shout-out'] = {
      init(element) { ko.utils.domNodeDisposal.addDisposeCallback(element, () => log.push('disposed ' + element.textContent)) },
      update(element, value, all) { element.textContent = ko.unwrap(value()).toUpperCase() + (all.get('mark') ?? '') },
    }`,
  'views/stock.dothtml': `@viewModel Shop
    <p id="text" data-bind="text: name"></p>
    <p id="ours" Class-open={value: isOpen} data-bind="css: { long: Name().length > 3 }, attr: { title: name }">{{value: name}}</p>
    <p id="visible" data-bind="visible: isOpen">Open</p>
    <input id="name" aria-label="Name" data-bind="textInput: name">
    <input id="age" aria-label="Age" data-bind="value: age" Validator.Value={value: age} Validator.InvalidCssClass="bad">
    <input id="nickname" aria-label="Nickname" data-bind="value: nickname">
    <input id="open" type="checkbox" data-bind="checked: isOpen">
    <input id="pick" type="checkbox" value="jam" data-bind="checked: picked">
    <select id="color" data-bind="options: colors, value: color"></select>
    <ul id="lines" data-bind="foreach: lines">
      <li><b data-bind="text: $index() + title() + $parent.name()"></b><button data-bind="click: () => $root.lines.remove($data)">x</button></li>
    </ul>
    <div id="stock" data-bind="foreach: stock"><input data-bind="value: value, attr: { name: key }"></div>
    <button id="add" data-bind="click: function () { var title = 'Oil'; lines.push({ Id: '3', title, tags: [] }); sizes.push('3') }">Add</button>
    <button id="misfit" data-bind="click: () => { try { lines.push({ id: 4 }) } catch (error) { $element.textContent = error.message } }">Misfit</button>
    <p id="with" data-bind="with: owner"><i data-bind="text: title"></i><u IncludeInPage={value: isOpen} data-bind="text: id"></u></p>
    <p id="names" data-bind="text: [new Date(0).getUTCFullYear(), typeof missing, ((name) => name)('own'), ko.toJS(owner).title, \`\${age()},\`, /,/.test(',')].join(' ')"></p>
    <div id="if"><!-- ko if: isOpen --><span>{{value: name}}</span><dot:Repeater DataSource={value: colors}><em>{{value: _this}}</em></dot:Repeater><dot:Button id="shuffle" Text="Shuffle" Click={command: shuffle()} /><!-- /ko --></div>
    <dot:Button id="save" Text="Save" Click={command: save()} />
    <p id="saved">{{value: saved}}</p>`,
  'views/rows.dothtml': `@viewModel Shop
    <dot:Repeater id="rows" DataSource={value: lines}>
      <section>
        <h2 data-bind="shout-out: title, mark: '!'"></h2>
        <p data-bind="text: [$index(), $data.title(), $parent.name(), $root.Age()].join()"></p>
        <!-- ko foreach: tags --><i data-bind="text: $data + $parent.id()"></i><!-- /ko -->
        <div data-bind="if: id() > 0"><span>{{value: title}}</span><dot:Button Text="Drop" Click={command: _root.drop(_this)} /></div>
        <dot:TextBox Text={value: title} data-bind="attr: { placeholder: id }" />
      </section>
    </dot:Repeater>
    <dot:Repeater id="colors" DataSource={value: colors}><input data-bind="value: $rawData"></dot:Repeater>
    <p id="joined">{{value: colors.join()}}</p>
    <div id="part" IncludeInPage={resource: isOpen}><!-- ko text: name --><!-- /ko --></div>
    <template id="line"><b data-bind="text: title"></b></template>
    <p id="templated" data-bind="template: { name: 'line', foreach: lines }"></p>
    <dot:Button id="shuffle" Text="Shuffle" Click={command: shuffle()} />
    <script type="module" src="/handlers.js"></script>`,
  'views/broken.dothtml': `@viewModel Shop
    <p data-bind="text: nmae"></p><p id="after" data-bind="text: name"></p>`,
  'views/script.dothtml': `@viewModel Shop
    <dot:InlineScript>ko.bindingHandlers.twice = { update(element, value) { element.textContent = value()() * 2 } }</dot:InlineScript>
    <p id="twice" data-bind="twice: age"></p><p id="owner">{{value: owner.id}} {{value: owner.title}}</p>`,
  'views/plain.dothtml': `@viewModel Shop\n<p>{{value: name}}</p>`,
})
const open = useBrowser()

test('stock bindings read and write the state', async () => {
  const page = await open(`${app.url}/stock`)
  await page.text('#text').toBe('Ada')
  await page.text('#names').toBe('1970 undefined own Boss 36, true')
  await page.text('#with').toBe('Boss9')
  await page.texts('#lines b').toEqual(['0TeaAda', '1JamAda'])
  await page.value('#color').toBe('green')

  await page.fill('#name', 'Alan')
  await page.text('#ours').toBe('Alan')
  await expect.poll(() => page.getAttribute('#ours', 'class')).toBe('open long')
  expect(await page.getAttribute('#ours', 'title')).toBe('Alan')

  await page.uncheck('#open')
  await page.waitForSelector('#visible', { state: 'hidden' })
  await page.text('#if').toBe('')
  await page.fill('#name', 'Edsger')
  await page.check('#open')
  await page.text('#if').toBe('Edsgerredgreen')
  await page.click('#shuffle')
  await page.texts('#lines b').toEqual(['0JamGrace', '1TeaGrace'])
  await page.text('#if span').toBe('Grace')

  await page.click('#add')
  await page.click('#lines button >> nth=0')
  await page.click('#misfit')
  await page.text('#misfit').toMatch(/lines\[2\]\.title.*a string/)
  await page.texts('#lines b').toEqual(['0TeaGrace', '1OilGrace'])
  await page.check('#pick')
  await page.selectOption('#color', 'red')
  await page.fill('#nickname', 'G')
  await page.fill('[name=tea]', '7')

  await page.fill('#age', 'old')
  await page.click('#save')
  await page.waitForSelector('#age.bad')
  await page.value('#age').toBe('old')
  expect(page.posts).toHaveLength(1)

  await page.fill('#age', '85')
  await page.click('#save')
  await page.text('#saved').toBe('["Grace",85,"G","red",["jam"],[1,2,3],[["tea",7]],["Tea","Oil"]]')
})

test('rows get binding contexts, and a handler of the app runs and is disposed', async () => {
  const page = await open(`${app.url}/rows`)
  await page.texts('#rows h2').toEqual(['TEA!', 'JAM!'])
  await page.texts('#rows p').toEqual(['0,Tea,Ada,36', '1,Jam,Ada,36'])
  await page.texts('#rows i').toEqual(['hot1'])
  await page.text('#part').toBe('Ada')
  await page.text('#templated').toBe('TeaJam')

  await page.fill('[placeholder="2"]', 'Honey')
  await page.click('#shuffle')
  await page.texts('#rows p').toEqual(['0,Honey,Grace,36', '1,Tea,Grace,36'])
  await page.texts('#rows span').toEqual(['Honey', 'Tea'])
  await page.click('#rows [value=Drop] >> nth=0')
  await page.texts('#rows h2').toEqual(['TEA!'])
  expect(await page.evaluate('log')).toEqual(['disposed HONEY!'])

  await page.fill('#colors input >> nth=1', 'blue')
  await page.keyboard.press('Tab')
  await page.text('#joined').toBe('red,blue')
})

test('an inline script registers a handler, and the client API has the observables', async () => {
  const page = await open(`${app.url}/script`)
  await page.text('#twice').toBe('72')
  const seen = await page.evaluate(async () => {
    const { age, owner, colors } = dotwire.viewModels.root.viewModel
    const changes = []
    colors.subscribe((change) => changes.push(...change), null, 'arrayChange')
    colors.push('blue')
    age.updateState((years) => years + 1)
    owner.patchState({ title: 'Chief' })
    await new Promise((resolve) => setTimeout(resolve, 50))
    return [changes, owner.state, dotwire.state.colors]
  })
  expect(seen).toEqual([
    [{ status: 'added', value: 'blue', index: 2 }],
    { id: 9, title: 'Chief', tags: [] },
    ['red', 'green', 'blue'],
  ])
  await page.texts('#twice, #owner').toEqual(['74', '9 Chief'])
})

test('an unknown name is logged, and the rest of the page works', async () => {
  const page = await open(`${app.url}/broken`)
  await page.text('#after').toBe('Ada')
  expect(page.problems.splice(0)).toEqual([expect.stringContaining('nmae is not defined')])
})

test('only a page with such a binding loads the code for it', async () => {
  const scriptOf = async (path) => {
    const html = await (await fetch(app.url + path)).text()
    const files = [...html.matchAll(/"(\/_dotwire\/[^"]+\.js)"/g)].map(([, file]) => app.url + file)
    return (await Promise.all(files.map(async (file) => (await fetch(file)).text()))).join()
  }
  expect(await scriptOf('/broken')).toContain('Enter a valid value')
  expect(await scriptOf('/plain')).not.toContain('Enter a valid value')
})

test('mistakes are reported where they are', async () => {
  const lines = [
    '@viewModel object',
    '<p data-bind="text: a +, visible: b"></p>',
    '<p data-bind="text name"></p>',
    '<p data-bind="text: a) + (b"></p>',
    `<p data-bind="text: 'a"></p>`,
    '<!-- ko if: a b --><!-- /ko -->',
    '<div><!-- ko if: a --></div>',
    '<!-- /ko -->',
    '<p data-bind="text: await a"></p>',
    '<p data-bind="bare, text: a // why"></p>',
  ]
  const found = await diagnosticsOf({ 'views/index.dothtml': lines.join('\n') })
  expect(found.map(({ line, column, code }) => `${line}:${column} ${code}`)).toEqual([
    '2:24 knockout_syntax',
    '3:15 knockout_syntax',
    '4:22 knockout_syntax',
    '5:21 knockout_syntax',
    '6:15 knockout_syntax',
    '7:6 knockout_comment_unpaired',
    '8:1 knockout_comment_unpaired',
    '9:21 knockout_syntax',
  ])
})
