import { describe, expect, onTestFinished, test } from 'vitest'
import { useEditor } from './editor.js'
import { CARD, MASTER, MODULE, PAGE, SHOP } from './shop.js'

const DETAIL = 'views/detail.dothtml'
const TEST = 'test/orders.test.ts'

const editor = useEditor(SHOP)

async function referencesAt(path, excerpt, includeDeclaration = true) {
  const found = await editor.askAt('references', path, excerpt, { context: { includeDeclaration } })
  return found.map((location) => editor.describe(location)).sort()
}

/** The lines that a rename changes, as they become, by path. */
async function renaming(path, excerpt, newName) {
  const edited = editor.edited(await editor.askAt('rename', path, excerpt, { newName }))
  const linesOf = (text) => text.split('\n').map((line) => line.trim())
  return Object.fromEntries(
    Object.entries(edited).map(([path, text]) => {
      const before = linesOf(editor.textOf(path))
      return [path, linesOf(text).filter((line, index) => line !== before[index])]
    }),
  )
}

const STARTS = [
  [PAGE, '<h1>{{value: ‸title'],
  [MODULE, `‸title = ''\n  orders`],
]

describe('references', () => {
  test.each(STARTS)('from %s are those of the member, not of its namesakes', async (...start) => {
    expect(await referencesAt(...start)).toEqual([
      `${MODULE}:22 title`,
      `${MODULE}:29 title`,
      `${MODULE}:30 title`,
      `${TEST}:3 title`,
      `${TEST}:4 title`,
      `${DETAIL}:3 Title`,
      `${PAGE}:12 title`,
      `${PAGE}:18 title`,
      `${PAGE}:5 title`,
      `${PAGE}:7 Title`,
    ])
  })

  test('of an inherited member reach the master page, and can leave out the declaration', async () => {
    const found = await referencesAt(DETAIL, '‸user', false)
    expect(found).toEqual([`${DETAIL}:3 user`, `${MASTER}:2 User`])
  })

  test('of a markup control are its tags', async () => {
    expect(await referencesAt(PAGE, '<cc:‸Card', false)).toEqual([`${PAGE}:8 cc:Card`])
  })
})

describe('rename', () => {
  test.each([...STARTS.map((start) => [...start, 'heading']), [DETAIL, '‸Title', 'Heading']])(
    'from %s edits code, tests and views, each in its own spelling',
    async (...start) => {
      expect(await renaming(...start)).toEqual({
        [MODULE]: [
          `heading = ''`,
          'const { heading: title } = this',
          `return { title, other: order.title, again: this['heading'], secret: this.secret }`,
        ],
        [TEST]: [
          'const some: Partial<Orders> = { heading: title }',
          'new Orders().heading = title',
        ],
        [DETAIL]: ['😀 {{value: Heading}} {{value: user}}'],
        [PAGE]: [
          '<h1>{{value: heading}} {{resource: prices.total()}} {{value: Texts.Orders.Empty}} title</h1>',
          '{{value: title}} {{value: _parent.Heading}} {{value: Status == Status.Open}}',
          '{{value: orders.filter(order => order.title == heading).length}}',
          '<auto:GridViewColumn Property={value: title} HeaderText={value: heading} />',
        ],
      })
    },
  )

  test('reaches the members that attributes name', async () => {
    expect((await renaming(MODULE, `‸name = ''`, 'fullName'))[PAGE]).toEqual([
      '<cc:Card Caption={value: customer.fullName} />',
      '<auto:Form DataContext={value: customer} IncludeProperties="FullName, city" Label-fullName="Who" />',
      '<auto:Editor Property={value: customer.fullName} />',
      '<dot:GridViewTextColumn ValueBinding={value: id} AllowSorting SortExpression="customer.fullName" />',
    ])
  })

  test('keeps a parameter from taking the place of the member', async () => {
    expect((await renaming(...STARTS[0], 'order'))[PAGE]).toContain(
      '{{value: orders.filter(order => order.title == _this.order).length}}',
    )
  })

  test('reaches the keys of objects that a binding passes or assigns', async () => {
    const button = (command) => `<dot:Button Click={command: ${command}} />`
    const lines = [
      button('customer = { city: title, name: title }'),
      button('save({ ...orders[0], customer: { "city": "", name: "" } })'),
      `<p DataContext={value: customer}>${button('_root.customer = { city, name }')}</p>`,
      button('var city = ""; customer = { city, name: city }'),
    ]
    await editor.type(DETAIL, ['@viewModel Orders', ...lines].join('\n'))
    expect((await renaming(DETAIL, '{ ‸city: title', 'town'))[DETAIL]).toEqual([
      ...lines.slice(0, 3).map((line) => line.replace('city', 'town')),
      button('var city = ""; customer = { town: city, name: city }'),
    ])
  })

  test('follows a member through an interface', async () => {
    const module =
      'export interface Named { user: string }\nexport class Site implements Named { user = "" }'
    await editor.type('app/site.ts', module)
    await editor.type(MASTER, SHOP[MASTER].replace('Site', 'Named'))
    expect(await renaming(DETAIL, '‸user', 'login')).toEqual({
      'app/site.ts': module.replaceAll('user', 'login').split('\n'),
      [DETAIL]: ['😀 {{value: Title}} {{value: login}}'],
      [MASTER]: ['{{value: Login}}'],
    })
  })

  test.each([
    ['a member of a row', CARD, '{{value: ‸title', 'subject'],
    ['a method', PAGE, '_root.‸save', 'store'],
    ['a class', PAGE, '@viewModel ‸Orders', 'OrderList'],
    ['an enum', MODULE, 'enum ‸Status', 'Stage'],
    ['a member of an enum', PAGE, 'Status.‸Open', 'Unpaid'],
    ['a service', PAGE, '‸prices.total', 'priceList'],
    ['a @property', PAGE, '‸Caption=', 'Heading'],
    ['a member of a @baseType', 'app/stars.ts', '‸rating', 'score'],
  ])('of %s leaves the app without errors', async (_, path, excerpt, newName) => {
    const edited = editor.edited(await editor.askAt('rename', path, excerpt, { newName }))
    expect(edited[path]).toContain(newName)
    for (const [path, text] of Object.entries(edited)) await editor.type(path, text)
    await editor.check(PAGE)
    expect([...editor.published.keys()].flatMap((path) => editor.problemsIn(path))).toEqual([])
  })

  test.each([
    [...STARTS[0], 'two words', 'a name has letters'],
    [...STARTS[0], 'true', 'a meaning of its own in bindings'],
    [...STARTS[0], '_parent', 'a meaning of its own in bindings'],
    [...STARTS[0], 'user', 'Orders has such a member already'],
    [PAGE, '@viewModel ‸Orders', 'Customer', 'the app exports that name already'],
    [PAGE, '@viewModel ‸Orders', 'package', 'a keyword'],
    [PAGE, '‸Caption=', 'rank', `${CARD} declares that name already`],
    [PAGE, ').‸length', 'size', 'a library declares it'],
    ['views/loaded.dothtml', '‸load()', 'fill', 'a library declares it'],
    [PAGE, '<dot:‸Button', 'Knob', 'cannot be renamed here'],
  ])('in %s, of %j to %s is refused: %s', async (path, excerpt, newName, reason) => {
    await expect(editor.askAt('rename', path, excerpt, { newName })).rejects.toThrow(reason)
  })

  test.each(['{{value: Title +}}', '<dot:Nope>{{value: title}}</dot:Nope>'])(
    'is refused while %s hides a use',
    async (markup) => {
      await editor.type(DETAIL, `@viewModel Orders\n${markup}`)
      const renamed = editor.askAt('rename', ...STARTS[0], { newName: 'heading' })
      await expect(renamed).rejects.toThrow(`${DETAIL}:2 may use`)
    },
  )

  test('is refused while a view in another encoding may use the name', async () => {
    onTestFinished(() => editor.write({ [DETAIL]: SHOP[DETAIL] }))
    editor.write({ [DETAIL]: Buffer.from('@viewModel Orders\ncafé {{value: title}}', 'latin1') })
    const renamed = editor.askAt('rename', ...STARTS[0], { newName: 'heading' })
    await expect(renamed).rejects.toThrow(`${DETAIL}:1 may use`)
  })

  test('reaches a property that a control only hands on', async () => {
    const button = '<dot:Button Text="Go" Click={value: _control.Chosen} />'
    await editor.type(CARD, `${SHOP[CARD].replace('number Rank = 0', 'Command Chosen')}${button}`)
    expect(await renaming(CARD, 'Command ‸Chosen', 'Picked')).toEqual({
      [CARD]: ['@property Command Picked', button.replace('Chosen', 'Picked')],
    })
  })

  test('does not edit a config whose text it has not read', async () => {
    await editor.type('dotwire.config.ts', `\n${SHOP['dotwire.config.ts']}`)
    await editor.type(CARD, `@import B = Badge\n${SHOP[CARD]}`)
    const renamed = editor.askAt('rename', CARD, '= ‸Badge', { newName: 'Dot' })
    await expect(renamed).rejects.toThrow('Save dotwire.config.ts first')
  })

  test('in code is left to the editor’s TypeScript, unless a view names the symbol', async () => {
    expect(await editor.askAt('prepareRename', MODULE, 'private ‸secret')).toBeNull()
    expect(await editor.askAt('rename', MODULE, 'private ‸secret', { newName: 'a' })).toBeNull()
    const range = await editor.askAt('prepareRename', MODULE, 'sa‸ve(')
    expect(editor.describe({ uri: editor.uriOf(MODULE), range })).toBe(`${MODULE}:28 save`)
  })

  test('reaches another open app that shares the class', async () => {
    const other = 'other/views/index.dothtml'
    editor.write({
      'other/package.json': '{}',
      'other/page.ts': `import { Site } from '../app/site'\nexport class Page extends Site {}`,
      [other]: '@viewModel Page\n{{value: user}}',
    })
    await editor.check(other)
    const changed = await renaming(MASTER, '‸User', 'Login')
    expect(changed[other]).toEqual(['{{value: login}}'])
    expect(changed['app/site.ts']).toEqual([`/* 😀 */ login = ''`])
  })
})
