const GRID = `
<dot:GridView id="grid" DataSource={value: orders} LOAD><auto:GridViewColumns /></dot:GridView>
<dot:DataPager DataSet={value: orders} LOAD />
<p id="ids">{{value: orders.items.map(it => it.id).join(" ")}}</p>`

/** Orders in Prague, where 29 March 2026 has 23 hours. */
export const ORDERS = {
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      cultures: ['en-US', 'cs-CZ'],
      timeZone: 'Europe/Prague',
      middleware: [(request, _response, next) => {
        const role = request.get('x-role')
        if (role) Object.assign(request, { user: { name: role, roles: [role] } })
        next()
      }],
    })`,
  'resources/Dotwire.cs.json': JSON.stringify({ Filters: 'Filtry', From: 'Od', Any: 'Vše' }),
  'app/orders.ts': `
    import { IsNotEmpty } from 'class-validator'
    import { AllowStaticCommand, ColumnFilters, DateOnly, Decimal, GridColumn, GridViewDataSet } from 'dotwire'
    import { Bind, Direction, Display, Protect, ProtectMode, Visible, type GridViewDataSetOptions } from 'dotwire'
    export enum Status { Open, OnHold, Sent }
    export class Order {
      @GridColumn({ filterable: false }) id = 0
      @Display({ name: 'Buyer', groupName: 'Who' }) customer = ''
      status = Status.Open
      size: 'small' | 'large' = 'small'
      isPaid = false
      total = new Decimal(0)
      count: number | null = null
      placedAt = new Date(0)
      dueOn = new DateOnly(2026, 1, 1)
      @Visible({ roles: ['manager'] }) margin = 0
      @GridColumn({ hidden: true }) shop = 'main'
      tags: string[] = []
      @Bind(Direction.None) cost = 0
      private note = ''
    }
    const ROWS = ([
      [1, 'Šárka Nová', Status.Open, 'small', true, '10.10', 1, '2026-03-28T22:59:59.999Z'],
      [2, 'Sarah Lee', Status.OnHold, 'large', false, '10.11', null, '2026-03-28T23:00:00Z'],
      [3, 'Omar (50%)', Status.Sent, 'small', true, '99.5', 3, '2026-03-29T21:59:59.999Z'],
      [4, 'Ann', Status.Open, 'large', false, '1200', 0, '2026-03-29T22:00:00Z'],
      [5, 'Cesar', Status.Sent, 'small', false, '7', 5, '2026-04-02T10:00:00Z'],
      [6, 'Elsewhere', Status.Open, 'small', false, '1', 6, '2026-04-02T10:00:00Z'],
    ] as const).map(([id, customer, status, size, isPaid, total, count, at]) =>
      Object.assign(new Order(), {
        id, customer, status, size, isPaid, count, total: new Decimal(total), placedAt: new Date(at),
        dueOn: new DateOnly(2026, 5, id), margin: id * 10, shop: id === 6 ? 'other' : 'main',
      }))
    const empty = () => new GridViewDataSet<Order>({ pageSize: 4 }).withFilters({ equals: { shop: 'main' } })

    export class Orders {
      orders = empty()
      @IsNotEmpty() other = ''
      amount = 0
      asked = ''
      preRender() {
        if (this.orders.isRefreshRequired) this.orders.loadFromArray(ROWS)
      }
      async ask() {
        await this.orders.loadFrom(({ conditions }) => {
          this.asked = JSON.stringify(conditions.map((it) => [it.member, it.operator, it.value.constructor.name, it.value]))
          return { items: [], totalItemsCount: 0 }
        })
      }
      @AllowStaticCommand() static load(options: GridViewDataSetOptions<ColumnFilters<Order>>) {
        const orders = empty()
        orders.applyOptions(options)
        orders.loadFromArray(ROWS)
        return orders
      }
    }

    export class Product {
      @GridColumn({ filterable: true }) name = ''
      price = 0
      @Protect(ProtectMode.EncryptData) cost = 0
    }
    export class Chosen extends Orders {
      products = new GridViewDataSet<Product>().with({ filteringOptions: new ColumnFilters<Product>() })
    }`,
  'app/shelves.ts': `
    import { ColumnFilters, GridViewDataSet, TimeOnly } from 'dotwire'
    interface Book { id: bigint; title: string; opensAt: TimeOnly }
    const BOOKS: Book[] = ['Emma', 'Dune'].map((title, i) => ({ id: 2n ** 60n + BigInt(i), title, opensAt: new TimeOnly(8 + i, 0) }))
    class BookFilters extends ColumnFilters<Book> { isShort = false }
    class Shelf {
      books = new GridViewDataSet<Book>().with({ filteringOptions: new BookFilters() })
      constructor(public id: number) {}
    }
    export class Shelves {
      shelves = [new Shelf(1), new Shelf(2)]
      own = new Shelf(3)
      preRender() {
        for (const { books } of [...this.shelves, this.own])
          books.loadFromArray(books.filteringOptions.isShort ? BOOKS.slice(0, 1) : BOOKS)
      }
    }`,
  'views/shelves.dothtml': `@viewModel Shelves
<dot:Repeater DataSource={value: shelves}>
  <auto:Filters DataSource={value: books} />
  <p>{{value: books.items.map(it => it.title).join(" ")}}</p>
</dot:Repeater>
<dot:FilterBar id="own" DataSet={value: own.books} aria-label="Own">
  <dot:CheckBox Text="Short" Checked={value: own.books.filteringOptions.isShort} />
</dot:FilterBar>
<p>{{value: own.books.items.length}}</p>`,
  'views/index.dothtml': `@viewModel Orders
<form>
<auto:Filters DataSource={value: orders} />
${GRID.replaceAll(' LOAD', '')}
<dot:TextBox aria-label="Other" Text={value: other} />
<dot:TextBox aria-label="Amount" Text={value: amount} />
<dot:Button Text="Ask" IsSubmitButton Click={command: ask()} Validation.Enabled="false" />
<dot:Button Text="Load" Click={staticCommand: Orders.load(orders.getOptions())} />
</form>`,
  'views/static.dothtml': `@viewModel Orders
<auto:Filters DataSource={value: orders} LoadData={staticCommand: Orders.load} />
${GRID.replaceAll('LOAD', 'LoadData={staticCommand: Orders.load}')}`,
  'views/chosen.dothtml': `@viewModel Chosen
<auto:Filters id="a" DataSource={value: products} aria-label="Products" />
<auto:Filters id="b" DataSource={value: orders} IncludeProperties="size, shop" />
<auto:Filters id="c" DataSource={value: orders} GroupName="Who" />
<auto:Filters id="d" DataSource={value: orders} ExcludeProperties="customer, total, count, placedAt, dueOn" />
<dot:Button Text="Ask" Click={command: ask()} Validation.Enabled="false" />`,
}
