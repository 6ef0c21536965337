import { describe, expect, test } from 'vitest'
import { useEditor } from './editor.js'
import { CARD, MODULE, PAGE, SHOP } from './shop.js'

const editor = useEditor(SHOP)

describe('hover', () => {
  test.each([
    ['<h1>{{value: ti‸tle', 'title: string', "The page's **own** heading."],
    ['customer.name‸} />', 'name: string', 'As on the invoice.'],
    ['_root.‸save', 'save: (order: Order) =>'],
    ['‸_parent', '_parent: Orders'],
    ['=> ‸order.title', 'order: Order'],
    ['.‸Count}}', 'Count: number'],
    ['@viewModel ‸Orders', 'class Orders', 'The list of orders.'],
    ['Texts.Orders.‸Empty', '"No orders"'],
    ['<dot:‸RouteLink', '<dot:RouteLink>', 'A link to a route'],
    ['</dot:‸Repeater>', '<dot:Repeater>'],
    ['‸RouteName', 'RouteName: text; required', 'A name from `routes`'],
    ['RouteName="‸Invoice"', '/invoices/{id:int}/{tab}', 'views/detail.dothtml'],
    ['‸DataContext', 'DataContext: any', 'Bare names'],
    ['<ui:‸Badge', 'A number in a circle.'],
    ['‸Count="1"', 'Count: number', 'How many there are.'],
    ['<cc:‸Card', CARD, '@property string Caption'],
    ['‸Rating=', 'rating: number', 'Out of five.'],
  ])('%s tells of %s', async (excerpt, ...texts) => {
    const { contents } = await editor.askAt('hover', PAGE, excerpt)
    for (const text of texts) expect(contents.value).toContain(text)
  })

  test.each(['<h‸1>', ' ti‸tle</h1>', 'Text="Sa‸ve"'])('%s has none', async (excerpt) => {
    expect(await editor.askAt('hover', PAGE, excerpt)).toBeNull()
  })

  test('marks the name, after an emoji and CRLF', async () => {
    const path = 'views/detail.dothtml'
    const { range } = await editor.askAt('hover', path, 'Ti‸tle')
    expect(editor.describe({ uri: editor.uriOf(path), range })).toBe(`${path}:3 Title`)
  })
})

describe('go to definition', () => {
  test.each([
    [PAGE, '<h1>{{value: ‸title', `${MODULE}:22 title`],
    [PAGE, '  {{value: ‸title', `${MODULE}:14 title`],
    [PAGE, '_parent.‸Title', `${MODULE}:22 title`],
    [PAGE, '‸Status == ', `${MODULE}:15 status`],
    [PAGE, '== ‸Status', `${MODULE}:4 Status`],
    [PAGE, 'Status.‸Open', `${MODULE}:4 Open`],
    [PAGE, 'Property={value: ‸title}', `${MODULE}:14 title`],
    [PAGE, 'HeaderText={value: ‸title}', `${MODULE}:22 title`],
    [PAGE, '"‸Name, city"', `${MODULE}:8 name`],
    [PAGE, '@viewModel ‸Orders', `${MODULE}:20 Orders`],
    [PAGE, '‸prices.total', `${PAGE}:3 prices`],
    [PAGE, '‸site.dotmaster', 'views/site.dotmaster:1'],
    [PAGE, '"‸Main"', 'views/site.dotmaster:3 Main'],
    [PAGE, '<cc:‸Card', `${CARD}:1`],
    [PAGE, '‸Caption=', `${CARD}:2 Caption`],
    [PAGE, '<ui:‸Badge', 'app/badge.ts:4 Badge'],
    [PAGE, '"‸Invoice"', 'views/detail.dothtml:1'],
    [PAGE, '"‸detail"', 'views/detail.dothtml:1'],
    [PAGE, '"‸Old"', 'dotwire.config.ts:6 routes(routes) {'],
    [PAGE, 'Orders.‸Empty', 'resources/Texts.json:1 "Empty"'],
    ['views/detail.dothtml', '‸user', 'app/site.ts:2 user'],
    ['widgets/stars.dotcontrol', '‸Rating', 'app/stars.ts:3 rating'],
  ])('in %s, %s leads to %s', async (path, excerpt, place) => {
    const found = await editor.askAt('definition', path, excerpt)
    expect(found.map((it) => editor.describe(it).split('\n')[0])).toEqual([place])
  })

  test.each([
    ['@viewModel ../app/‸site.js', 'app/site.ts:1 Site'],
    ['@viewModel object\n@js ../app/‸prices.js', 'app/prices.ts:1'],
    ['@viewModel Orders\n{{value: customer["‸city"]}}', `${MODULE}:9 city`],
    ['@viewModel Orders\n{{value: (orders[0] as ‸Order).id}}', `${MODULE}:12 Order`],
  ])('%j leads to %s', async (marked, place) => {
    const found = await editor.ask('definition', PAGE, marked)
    expect(found.map((it) => editor.describe(it))).toEqual([place])
  })
})
