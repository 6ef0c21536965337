export const MODULE = 'app/orders.ts'
export const PAGE = 'views/orders.dothtml'
export const MASTER = 'views/site.dotmaster'
export const CARD = 'views/controls/card.dotcontrol'

export const SHOP = {
  [MODULE]: `import { ViewModelBase, GridViewDataSet } from 'dotwire'
import { Site } from './site'

export enum Status { Open, Paid }

export class Customer {
  /** As on the invoice. */
  name = ''
  city = ''
}

export class Order {
  id = 0
  title = ''
  status = Status.Open
  customer = new Customer()
}

/** The list of orders. */
export class Orders extends Site {
  /** The page's **own** heading. */
  title = ''
  orders: Order[] = []
  grid = new GridViewDataSet<Order>()
  customer = new Customer()
  private secret = 1

  save(order: Order) {
    const { title } = this
    return { title, other: order.title, again: this['title'], secret: this.secret }
  }
}

export class Loaded extends ViewModelBase {
  override async load() {}
}
`,
  'app/site.ts': `export class Site {\r\n  /* 😀 */ user = ''\r\n}\r\n`,
  'app/prices.ts': `export class Prices { total() { return 1 } }`,
  'app/badge.ts': `import { defineControl, element, prop } from 'dotwire/compiler'

/** A number in a circle. */
export const Badge = defineControl({
  props: {
    /** How many there are. */
    Count: prop.value('number'),
  },
  render: ({ Count }) => element('span', {}, Count),
})
`,
  'app/stars.ts': `export class Stars {\n/** Out of five. */\nrating = 0 }`,
  'test/orders.test.ts': `\uFEFFimport { Orders } from '../app/orders'\r\nconst title = '😀'\r\nconst some: Partial<Orders> = { title }\r\nnew Orders().title = title\r\n`,
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
import { Badge } from './app/badge'

export default defineApp({
  controls: { ui: { Badge, Stars: 'widgets/stars.dotcontrol' } },
  routes(routes) {
    routes.add('Invoice', 'invoices/{id:int}/{tab}', 'detail', { tab: 'lines' })
    routes.addUrlRedirection('Old', 'old', '/')
  },
})
`,
  'resources/Texts.json': '{ "Orders": { "Empty": "No orders" }, "Save": "Save" }',
  'widgets/stars.dotcontrol': '@viewModel object\n@baseType Stars\n{{value: _control.Rating}}',
  [MASTER]: `@viewModel Site
{{value: User}}
<dot:ContentPlaceHolder ID="Main" />
<dot:ContentPlaceHolder ID="Side" />
`,
  [CARD]: `@viewModel Order
@property string Caption
@property number Rank = 0
<b>{{value: _control.Caption}} {{controlProperty: Caption}} {{value: title}}</b>
`,
  'views/detail.dothtml': `\uFEFF@viewModel Orders\r\n@route orders/{id:int}\r\n😀 {{value: Title}} {{value: user}}\r\n`,
  'views/loaded.dothtml': '@viewModel Loaded\n<dot:Button Click={command: load()} />',
  [PAGE]: `@viewModel Orders
@masterPage site.dotmaster
@service prices = Prices
<dot:Content ContentPlaceHolderID="Main">
<h1>{{value: title}} {{resource: prices.total()}} {{value: Texts.Orders.Empty}} title</h1>
<dot:Repeater DataSource={value: orders}>
  {{value: title}} {{value: _parent.Title}} {{value: Status == Status.Open}}
  <cc:Card Caption={value: customer.name} />
  <dot:Button Text="Save" Click={command: _root.save(_this)} />
  <dot:RouteLink RouteName="Invoice" Param-id={value: id} />
</dot:Repeater>
{{value: orders.filter(order => order.title == title).length}}
{{value: orders.map(({ title }) => title).Count}}
<auto:Form DataContext={value: customer} IncludeProperties="Name, city" Label-name="Who" />
<auto:Editor Property={value: customer.name} />
<dot:GridView DataSource={value: grid}>
  <dot:GridViewTextColumn ValueBinding={value: id} AllowSorting SortExpression="customer.name" />
  <auto:GridViewColumn Property={value: title} HeaderText={value: title} />
</dot:GridView>
<ui:Badge Count="1" /> <ui:Stars Rating="3" />
<dot:RouteLink RouteName="detail" Param-id="1" /> <dot:RouteLink RouteName="Old" />
</dot:Content>
`,
}
