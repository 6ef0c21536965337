export const OFFICE = {
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import { IClock, Orders } from './app/order.js'
    export default defineApp({
      services(services) {
        services.addSingleton(Orders).addSingleton(IClock, { useValue: { now: () => 'real' } })
      },
    })`,
  'app/order.ts': `
    import { IsNotEmpty, Min } from 'class-validator'
    import { AllowStaticCommand, Decimal, ViewModelBase } from 'dotwire'
    export interface IClock { now(): string }
    export const IClock = Symbol('IClock')
    export class Orders { saved: string[] = [] }
    export class Mailer { send(text: string): void { throw new Error('No mail server for ' + text) } }
    export class Prices {
      @AllowStaticCommand() async doubled(price: Decimal) {
        await new Promise((resolve) => setTimeout(resolve, 50))
        return price.times(2)
      }
    }
    export class Line {
      @Min(1, { message: 'At least one.' }) quantity = 1
      constructor(public name: string) {}
    }
    export class Order extends ViewModelBase {
      @IsNotEmpty({ message: 'Choose a customer.' }) customer = ''
      price = new Decimal('1.5')
      due = new Date('2026-03-05T00:00:00Z')
      isUrgent = false
      lines = [new Line('Nails'), new Line('Screws')]
      constructor(private orders: Orders, private mailer: Mailer, private clock: IClock) { super() }
      save() {
        this.mailer.send(this.customer + ' at ' + this.clock.now())
        this.orders.saved.push(this.customer)
        this.context.response.cookie('last', this.customer)
        this.context.redirectToUrl('~/hop')
      }
      fail() { throw new Error('The ledger is closed') }
      hang() { return new Promise<void>(() => {}) }
    }
    export class Home extends ViewModelBase {
      greeting = ''
      override init() {
        const { user, request, query } = this.context
        if (query['broken']) throw new Error('No database')
        const cookies = request.headers.cookie?.match(/(last|hop)=\\w+/g) ?? []
        this.greeting = [user?.name ?? 'nobody', ...cookies].join(' ')
      }
    }`,
  'public/site.css': '.folded { display: none }',
  'public/word.js': `export const word = 'imported'`,
  'public/main.js': `
    import { word } from './word.js'
    const out = document.querySelector('#out')
    const on = (id, run) => document.getElementById(id).addEventListener('click', run)
    out.textContent = window.first + ' ' + word
    on('throw', () => { throw new Error('A bug in a script') })
    on('ask', () => { out.textContent = confirm('Sure?') })
    on('later', () => setTimeout(() => { out.textContent = 'debounced' }, 200))
    on('modal', () => document.querySelector('dialog').showModal())
    on('leave', () => { window.location.href = 'https://pay.example/checkout?id=1' })
    document.querySelector('select').onchange = ({ target }) => { out.textContent = target.value }`,
  'views/index.dothtml': `@viewModel Home
<link rel="stylesheet" href="/site.css">
<h1>{{value: greeting}}</h1>
<a href="/orders/new">New order</a> <a href="/report">Report</a>
<p id="out"></p><p class="folded">Folded <button type="button">Secret</button></p>
<button id="throw">Throw</button> <button id="ask">Ask</button> <button id="later">Later</button>
<button id="modal">Open</button> <button id="leave">Pay</button>
<label>Size <select><option value="s">Small</option><option value="l">Large</option></select></label>
<form method="post" action="/sign-in"><input name="name" placeholder="Name"><button>Sign in</button></form>
<dialog><form method="dialog"><button>Close</button></form></dialog>
<script type="module" src="/main.js"></script><script>window.first = 'inline'</script>`,
  'views/orders/new.dothtml': `@viewModel Order
@service prices = Prices
<label>Customer: * <dot:TextBox Text={value: customer} /></label>
<label for="price">Price</label> <dot:TextBox id="price" Text={value: price} />
<dot:CheckBox Text="Urgent" Checked={value: isUrgent} />
<p id="rush" Visible={value: isUrgent}>Rush for {{value: customer}}</p>
<dot:Repeater DataSource={value: lines} WrapperTagName="ul">
  <li><b>{{value: name}}</b> <dot:TextBox aria-label="Quantity" Text={value: quantity} />
  <dot:LinkButton Text="Remove" Validation.Enabled="false" Click={command: _root.lines.RemoveAt(_index)} /></li>
</dot:Repeater>
<dot:Button Text="Save" Click={command: save()} />
<dot:Button Text="Ship" Enabled={value: isUrgent} Click={command: save()} />
<dot:Button Text="Double" Click={staticCommand: price = prices.doubled(price); price = prices.doubled(price)} />
<dot:Button Text="Fail" Validation.Enabled="false" Click={command: fail()} />
<dot:Button Text="Hang" Validation.Enabled="false" Click={command: hang()} />`,
}
