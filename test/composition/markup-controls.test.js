import { expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp({
  'app/model.ts': `
    import { IsNotEmpty } from 'class-validator'
    export enum Tone { Plain, Loud }
    export class Address { @IsNotEmpty({ message: 'Name the city.' }) city = 'Brno' }
    export class Step { size = 5 }
    export class Stepper {
      value = 0
      max = 12
      changed?: (value: number) => void | Promise<void>
      constructor(private step: Step) {}
      async up() { this.value = Math.min(this.max, this.value + this.step.size); await this.changed?.(this.value) }
    }
    export class Page {
      name = 'Ada'
      home = new Address()
      work = new Address()
      count = 0
      log: string[] = []
      rows = [{ id: 1, label: 'one' }, { id: 2, label: 'two' }]
      note(text: string) { this.log.push(text) }
    }`,
  'views/controls/Field.dotcontrol': `@viewModel object
    @property string Label, MarkupOptionsAttribute.Required = true
    @property string Text
    @property int Size = 9
    @property Tone Tone = Tone.Plain
    @property string[] Tags
    @wrapperTag label
    <b Class-loud="{value: _control.Tone == Tone.Loud}">{{value: _control.Label}} {{controlProperty: Tags.join('+')}}</b>
    <dot:TextBox Text="{controlProperty: Text}" size="{value: _control.Size + 1}" />
    <dot:Validator Value="{value: _control.Text}" />`,
  'views/controls/address-form.dotcontrol': `@viewModel Address
    @noWrapperTag
    <cc:Field Label="City of {{value: _root.city}}" Text="{value: city}" />`,
  'views/controls/Card.dotcontrol': `@viewModel object
    @property ITemplate Header
    @property ITemplate Content
    @property string Tag = "div"
    @property bool IsOpen = true
    <h2><dot:TemplateHost Template="{resource: _control.Header}" /></h2>
    <dot:LinkButton Text="Toggle" Click="{staticCommand: _control.IsOpen = !_control.IsOpen}" />
    <section IncludeInPage="{value: _control.IsOpen}"><dot:TemplateHost Template="{resource: _control.Content}" /></section>
    <dot:Repeater DataSource="{value: [1]}" WrapperTagName="{resource: _control.Tag}" class="tail">{{value: _this}}</dot:Repeater>`,
  'views/controls/Picker.dotcontrol': `@viewModel object
    @property Action<int> Pick
    @property Command Close
    <dot:Button class="server" Text="A" Click="{controlCommand: Pick(1)}" />
    <dot:Button class="browser" Text="B" Click="{staticCommand: _control.Pick(2); _control.Close()}" />
    <dot:Button class="passed" Text="C" Click="{value: _control.Close}" />`,
  'views/controls/Stepper.dotcontrol': `@viewModel object
    @baseType Stepper
    <dot:Button Text="{value: $"{_control.Value}/{_control.Max}"}" Click="{controlCommand: Up()}" />`,
  'views/fields.dothtml': `@viewModel Page
    <cc:Field id="name" class="wide" Label="Name" Text="{value: name}" Tone="Loud" Tags="a, b" />
    <cc:Field id="bare" Label="{resource: name.toUpperCase()}" Size="3" />
    <div id="home" DataContext="{value: home}"><cc:AddressForm /></div>
    <div id="work"><cc:AddressForm DataContext="{value: work}" /></div>
    <dot:Button id="save" Text="Save" Click="{command: note(name + home.city)}" /><p>{{value: log.join()}}</p>`,
  'views/cards.dothtml': `@viewModel Page
    <dot:Repeater DataSource="{value: rows}">
      <cc:Card Tag="nav" class="card">
        <Header>{{value: label}}</Header>
        <cc:Card class="inner"><dot:Button Text="Note" Click="{command: _parent.note(label + _index)}" /></cc:Card>
      </cc:Card>
    </dot:Repeater><p>{{value: log.join()}}</p>`,
  'views/literal.dothtml': `@viewModel Page
    <dot:Repeater DataSource="{value: rows}" WrapperTagName="{resource: 'ol'}"><li /></dot:Repeater>`,
  'views/commands.dothtml': `@viewModel Page
    <cc:Picker id="a" Pick="{command: n => note('a' + n)}" Close="{command: note('closed')}" />
    <cc:Picker id="b" Pick="{command: (int n) => note('b' + n)}" />
    <cc:Picker id="c" Pick="{staticCommand: n => log.push('c' + n)}" Close="{staticCommand: log.push('shut')}" />
    <cc:Stepper id="d" Value="{value: count}" Changed="{command: n => note(\`\${n}=\${count}\`)}" />
    <p>{{value: log.join(' ')}}</p>`,
})
const open = useBrowser()

test('properties take constants, bindings and defaults, and the wrapper takes attributes', async () => {
  const page = await open(`${app.url}/fields`, { javaScriptEnabled: false })
  await page.text('label#name.wide b.loud').toBe('Name a+b')
  await page.text('#bare b:not(.loud)').toBe('ADA')
  await page.text('#home > label > b').toBe('City of Brno')
  expect(await page.getAttribute('#name input', 'size')).toBe('10')
  expect(await page.getAttribute('#bare input', 'size')).toBe('4')
})

test('a bound property works both ways, and its errors show inside the control', async () => {
  const page = await open(`${app.url}/fields`)
  await page.fill('#name input', 'Eva')
  await page.fill('#bare input', 'only mine')
  await page.fill('#home input', '')
  await page.click('#save')
  await page.texts('span:visible').toEqual(['Name the city.'])
  await page.text('#home span').toBe('Name the city.')
  await page.fill('#home input', 'Leeds')
  await page.click('#save')
  await page.text('p').toBe('EvaLeeds')
  await page.texts('#home b, #work b').toEqual(['City of Leeds', 'City of Brno'])
})

test("templates keep their own data context, and an unbound property is each copy's own", async () => {
  const page = await open(`${app.url}/cards`)
  await page.texts('.card > h2').toEqual(['one', 'two'])
  await page.texts('.card > nav.tail').toEqual(['1', '1'])
  await page.click('.card:nth-child(1) > a')
  await page.texts('.card:has(.inner) > h2').toEqual(['two'])
  await page.click('.inner input')
  await page.text('p').toBe('two1')
})

test('commands of either kind can be given, and run from commands of either kind', async () => {
  const page = await open(`${app.url}/commands`)
  for (const id of ['a', 'b']) {
    for (const kind of ['server', 'browser', 'passed']) await page.click(`#${id} .${kind}`)
  }
  await page.text('p').toBe('a1 a2 closed closed b1 b2')
  const { length } = page.posts
  for (const kind of ['server', 'browser', 'passed']) await page.click(`#c .${kind}`)
  await page.text('p').toMatch(/b2 c1 c2 shut shut$/)
  expect(page.posts).toHaveLength(length)
})

test('a @baseType gives properties, defaults and injected methods', async () => {
  const page = await open(`${app.url}/commands`)
  for (const expected of ['5/12', '10/12', '12/12']) {
    await page.click('#d input')
    await page.value('#d input').toBe(expected)
  }
  await page.text('p').toBe('5=5 10=10 12=12')
})

test('mistakes are reported where they were made, also in a control that nothing uses', async () => {
  const found = await diagnosticsOf({
    'app/a.ts':
      'export class Page { title = ""; save() {} }\nexport interface Priced { price: number }',
    'views/controls/Price.dotcontrol':
      '@viewModel Priced\n@property int Digits, MarkupOptionsAttribute.Required = true\n@property Action<int> Pick\n',
    'views/controls/Unused.dotcontrol':
      '@viewModel object\n@property string Title\n{{value: _control.Titel}}',
    'views/index.dothtml': [
      '@viewModel Page',
      '<cc:Price Digits="2" />',
      '<cc:Price DataContext="{value: { price: 1 }}" />',
      '<cc:Price DataContext="{value: { price: 1 }}" Digits="{value: _parent.title}" />',
      '<cc:Prise />',
      '{{value: _control.Title}}',
      '<cc:Price DataContext="{value: { price: 1 }}" Digits="1" Pick="{command: (string s) => _root.save()}" />',
    ].join('\n'),
  })
  expect(found.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
    'views/controls/Unused.dotcontrol:3 member_unknown',
    'views/index.dothtml:2 type_error',
    'views/index.dothtml:3 property_required',
    'views/index.dothtml:4 type_error',
    'views/index.dothtml:5 control_unknown',
    'views/index.dothtml:6 context_unavailable',
    'views/index.dothtml:7 type_error',
  ])
})

test('a literal in a resource binding is as good as a constant', async () => {
  expect(await (await fetch(`${app.url}/literal`)).text()).toContain('<ol')
})
