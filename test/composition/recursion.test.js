import { describe, expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'

const hierarchy = (kind) => `@viewModel Tree
  <dot:HierarchyRepeater DataSource="{${kind}: roots}" ItemChildrenBinding="{${kind}: children}" id="tree"
      LevelWrapperTagName="ul" LevelClass="level" ItemWrapperTagName="li" ItemID="n-{{${kind}: name}}">
    <b>{{${kind}: name}}</b>
    <dot:LinkButton Text="Pick" Click="{command: _parent.pick(_this)}" />
    <dot:Button Text="Grow" Click="{command: _parent.grow(_this)}" />
  </dot:HierarchyRepeater><p>{{value: picked}}</p>`

const app = useApp({
  'app/tree.ts': `
    export interface Node { name: string; children: Node[] }
    const node = (name: string, ...children: Node[]): Node => ({ name, children })
    export class Tree {
      roots = [node('a', node('a1'), node('a2', node('a2x'))), node('b')]
      picked = ''
      pick(node: Node) { this.picked = node.name }
      grow(parent: Node) { parent.children.push(node(parent.name + 'n')) }
    }`,
  'views/controls/Branch.dotcontrol': `@viewModel Node
    @property int Depth
    @property string Chosen
    @property Action<Node> Grow
    @property ITemplate Badge
    <b>{{value: name}}@{{value: _control.Depth}}</b><dot:TemplateHost Template="{resource: _control.Badge}" />
    <dot:LinkButton Text="Choose" Click="{staticCommand: _control.Chosen = _root.name}" />
    <dot:Button Text="Grow" Click="{command: _control.Grow(_this)}" />
    <dot:Repeater DataSource="{value: children}" RenderWrapperTag="false">
      <cc:Branch id="n-{{value: name}}" Depth="{value: _control.Depth + 1}" Chosen="{value: _control.Chosen}" Grow="{value: _control.Grow}" />
    </dot:Repeater>`,
  'views/control.dothtml': `@viewModel Tree
    <dot:Repeater DataSource="{value: roots}">
      <cc:Branch id="n-{{value: name}}" Chosen="{value: _root.picked}" Grow="{command: node => _root.grow(node)}"><i>{{value: name}}</i></cc:Branch>
    </dot:Repeater><p>{{value: picked}}</p>`,
  'views/value.dothtml': hierarchy('value'),
  'views/resource.dothtml': hierarchy('resource'),
})
const open = useBrowser()

describe('a control that uses itself', () => {
  test('is rendered on the server to any depth', async () => {
    const page = await open(`${app.url}/control`, { javaScriptEnabled: false })
    await page.texts('b').toEqual(['a@0', 'a1@1', 'a2@1', 'a2x@2', 'b@0'])
    await page.texts('i').toEqual(['a', 'a', 'a', 'a', 'b'])
  })

  test('passes two-way properties and commands down, also to levels that are added later', async () => {
    const page = await open(`${app.url}/control`)
    await page.click('#n-a2x > input')
    await page.click('#n-a2xn > input')
    await page.text('#n-a2xnn > b').toBe('a2xnn@4')
    await page.click('#n-a2xnn > a')
    await page.text('p').toBe('a2xnn')
  })

  test('needs something that ends it', async () => {
    const found = await diagnosticsOf({
      'views/controls/Loop.dotcontrol': '@viewModel object\n<cc:Loop />',
      'views/index.dothtml': '@viewModel object\n<cc:Loop />',
    })
    expect(found).toMatchObject([
      { file: 'views/controls/Loop.dotcontrol', line: 2, code: 'recursion_endless' },
    ])
  })
})

describe('HierarchyRepeater', () => {
  test.each(['value', 'resource'])(
    'renders a %s tree, and runs commands on the right node',
    async (kind) => {
      const page = await open(`${app.url}/${kind}`)
      await page.texts('#tree > ul.level > li > b').toEqual(['a', 'b'])
      await page.texts('#n-a > ul > #n-a2 > ul > li > b').toEqual(['a2x'])
      await page.texts('#n-b ul').toEqual([])
      for (const name of ['a2x', 'b', 'a1']) {
        await page.click(`#n-${name} > a`)
        await page.text('p').toBe(name)
      }
    },
  )

  test('grows in the browser', async () => {
    const page = await open(`${app.url}/value`)
    await page.click('#n-b > input')
    await page.click('#n-bn > input')
    await page.click('#n-b > ul > #n-bn > ul > #n-bnn > a')
    await page.text('p').toBe('bnn')
  })

  test('refuses a path that the view does not have', async () => {
    const page = await Session.open(`${app.url}/value`)
    for (const items of [[], [[0], 999, [0]], [[0], [0]]]) {
      expect(await page.command('_parent.pick(_this)', { items })).toMatchObject({ status: 400 })
    }
  })
})

test('a recursive control has the same templates at every level', async () => {
  const found = await diagnosticsOf({
    'views/controls/Nest.dotcontrol':
      '@viewModel object\n@property ITemplate Label\n@property int Depth\n<cc:Nest IncludeInPage="{value: _control.Depth < 2}">Other</cc:Nest>',
    'views/index.dothtml': '@viewModel object\n<cc:Nest>First</cc:Nest>',
  })
  expect(found).toMatchObject([{ line: 4, code: 'recursion_differs' }])
})

test('an automatic ID cannot tell the levels of a recursive control apart', async () => {
  const found = await diagnosticsOf({
    'views/controls/Nest.dotcontrol': `@viewModel object\n@property int Depth
      <p ID="level"></p><cc:Nest Depth="{value: _control.Depth + 1}" IncludeInPage="{value: _control.Depth < 2}" />`,
    'views/index.dothtml': '@viewModel object\n<cc:Nest ClientIDMode="AutoGenerated" />',
  })
  expect(found).toMatchObject([{ line: 2, code: 'id_in_recursion' }])
})
