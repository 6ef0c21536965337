/** An app in three cultures, of which one has no translation. */
export const SHOP = {
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      cultures: ['en-US', 'cs-CZ', 'de-DE'],
      chooseCulture: async ({ request }) => request.get('x-profile-culture'),
    })`,
  'resources/Texts.json': JSON.stringify({
    Title: 'Orders',
    Save: 'Save',
    Brand: 'Shop <&>',
    Total: 'Total: {0:n2}',
    NameRequired: 'Fill in $property.',
    Taken: 'That name is taken.',
    Status: { open: 'Open', paid: 'Paid' },
  }),
  'resources/Texts.cs.json': JSON.stringify({
    Title: 'Objednávky',
    Save: 'Uložit',
    Total: 'Celkem: {0:n2}',
    NameRequired: 'Vyplňte pole $property.',
    Taken: 'Toto jméno je obsazené.',
    Status: { open: 'Otevřená', paid: 'Zaplacená' },
  }),
  'resources/Texts.cs-CZ.json': JSON.stringify({ Save: 'Ulož' }),
  'resources/Dotwire.cs.json': JSON.stringify({
    EnterNumber: 'Zadejte číslo.',
    ServerError: 'Server požadavek nedokončil.',
    Dismiss: 'Zavřít',
  }),
  'resources/ErrorMessages.cs.json': JSON.stringify({
    Max: '$property: nejvýše $constraint1, ne $value.',
    Compare: '{0} se liší od pole {1}.',
  }),
  'resources/PropertyDisplayNames.json': JSON.stringify({
    name: 'name',
    count: 'count',
    Form_name: 'name',
    again: 'again',
  }),
  'resources/PropertyDisplayNames.cs.json': JSON.stringify({
    name: 'Název',
    count: 'Počet',
    Form_name: 'Jméno',
    again: 'Kontrola',
  }),
  'app/order.ts': `
    import { IsNotEmpty, Max } from 'class-validator'
    import { AllowStaticCommand, Compare, Decimal, RequestContext, ViewModelBase } from 'dotwire'
    import type { IValidatableObject } from 'dotwire'
    export class Clerk {
      constructor(private context: RequestContext) {}
      @AllowStaticCommand() describe(total: number) {
        return this.context.text('Texts.Total', total) + ' ' + this.context.timeZone
      }
    }
    export class Order extends ViewModelBase {
      price = 1234.5
      exact = new Decimal('10.5')
      due = new Date('2026-03-05T23:30:00Z')
      status: 'open' | 'paid' = 'open'
      texts = ['a member']
      note = ''
      override init() {
        const { zone } = this.context.query
        if (zone && !this.context.isPostBack) this.context.changeTimeZone(String(zone))
      }
      describe() {
        const { context } = this
        this.note = [context.text('Texts.Total', this.price), context.culture, context.timeZone].join(' ')
      }
      fail() { throw new Error('Broken on purpose') }
    }
    class Form {
      @IsNotEmpty({ message: 'Texts.NameRequired' }) name = ''
    }
    export class Signup extends Form implements IValidatableObject {
      @Max(5) count = 7
      @Compare('name') again = 'x'
      save() {}
      *validate() { yield { message: 'Texts.Taken' } }
    }`,
  'views/index.dothtml': `@viewModel Order
@service clerk = Clerk
@import T = Shop.Resources.Texts
<html><head><title>{{resource: Texts.Title}}</title></head><body>
<p id="texts">{{resource: T.Save}}|{{resource: Shop.Resources.Texts.Brand}}|{{value: Texts.Title.Length}}|{{value: Texts.Count}}</p>
<p id="total">{{value: string.Format(Texts.Total, Price)}}</p>
<p id="status">{{value: Texts.Status[status]}} {{value: status == "paid" ? Texts.Status.paid : Texts.Title}}</p>
<p id="due">{{value: Due.ToString("d")}}</p>
<p id="note">{{value: note}}</p>
<dot:TextBox id="price" Text="{value: Price.ToString("n2")}" Validator.Value={value: price} />
<dot:TextBox id="exact" Text="{value: Exact.ToString("n3")}" />
<dot:TextBox id="date" Text="{value: Due.ToString("d")}" />
<dot:ValidationSummary id="errors" />
<dot:Button id="describe" Text={resource: Texts.Save} Click={command: describe()} />
<dot:Button id="title" Text="Title" Click={command: note = Texts.Title} />
<dot:Button id="pay" Text="Pay" Click={staticCommand: status = "paid"; note = Texts.Save} />
<dot:Button id="call" Text="Call" Click={staticCommand: note = clerk.describe(price)} />
<dot:Button id="fail" Text="Fail" Click={command: fail()} />
<a id="czech" href="?culture=cs">Česky</a>
</body></html>`,
  'views/signup.dothtml': `@viewModel Signup
<dot:ValidationSummary id="errors" />
<dot:Button id="save" Text="Save" Click={command: save()} />`,
}
