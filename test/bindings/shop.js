/** The viewmodel that the tables of expressions are written against. */
export const SHOP = `
import { AllowStaticCommand, DateOnly, Decimal, TimeOnly } from 'dotwire'

export enum Status { Draft, Open, Paid }
export enum Size { Small = 's', Large = 'l' }
export const enum Flags { None = 0, Read = 1, Write = 2 }
export const VAT = 21
export const SIZES = [5, 7]

export class Customer {
  constructor(public name: string, public age: number, public isActive = true) {}
}

export class Line {
  constructor(
    public title: string,
    public count: number,
    public price: Decimal,
    public due: DateOnly,
    public discount: number | null = null,
  ) {}
}

export class Texts {
  static greeting = 'Hello'
  static readonly limits = [1, 5]
  static shout(text: string) { return text.toUpperCase() + '!' }
  static async load(id: number) { return 'loaded ' + id }
  @AllowStaticCommand() static async double(n: number) { return n * 2 }
  @AllowStaticCommand() static describe(status: Status, price: Decimal, note: string | null) {
    return [Status[status], price.toFixed(2), String(note)].join()
  }
}

export class Shop {
  name = 'Ada Lovelace'
  blank = '  '
  note: string | null = null
  nickname?: string
  count = 7
  ratio = 1234.5
  missing: number | null = null
  present: number | null = 4
  isOpen = true
  big = 9007199254740993n
  price = new Decimal('19.99')
  noPrice: Decimal | null = null
  // Half past midnight on New Year's Day in Prague.
  placedAt = new Date('2023-12-31T23:30:15.250Z')
  samePlacedAt = new Date('2023-12-31T23:30:15.250Z')
  noDate: Date | null = null
  day = new DateOnly(2024, 2, 29)
  time = new TimeOnly(14, 5, 9, 7)
  status = Status.Open
  size = Size.Large
  flags: Flags = Flags.Read
  customer = new Customer('Grace', 45)
  nobody: Customer | null = null
  numbers = [3, 1, 2, 3]
  none: number[] = []
  noList: number[] | null = null
  words = ['pear', 'Zebra', 'école', 'apple', 'Apple']
  bigs = [9007199254740993n, 9007199254740992n, 1n]
  prices = [new Decimal('10.10'), new Decimal('9.2'), new Decimal('10.1'), new Decimal('0.3')]
  dates = [new Date(86400000), new Date(0), new Date(86400000)]
  statuses = [Status.Paid, Status.Draft]
  lines = [
    new Line('Tea', 2, new Decimal('10.1'), new DateOnly(2024, 3, 1)),
    new Line('Jam', 1, new Decimal('9.2'), new DateOnly(2024, 1, 1), 5),
    new Line('Bun', 2, new Decimal('0.7'), new DateOnly(2024, 2, 1)),
  ]
  tags = new Set(['new', 'sale'])
  stock = new Map([['tea', 5], ['jam', 0]])
  labels = new Map([[Status.Open, 'In progress']])
  scores: Record<string, number> = { ada: 3 }
  pair: [string, number] = ['a', 1]

  get initials() { return this.name.split(' ').map((word) => word[0]).join('') }
}
`

export const CONFIG = `
import { defineApp } from 'dotwire'
export default defineApp({ culture: 'en-US', timeZone: 'Europe/Prague' })
`

/** A browser whose own zone and language must not show in any value. */
export const FOREIGN_MACHINE = { timezoneId: 'America/Los_Angeles', locale: 'tr-TR' }

/** Reads lines of `expression  ⟶  text`, where `·` is a space that would be hard to see. */
export const table = (strings) =>
  strings.raw[0]
    .split('\n')
    .filter((line) => line.trim())
    .map((line) =>
      line.split('⟶').map((cell) =>
        cell
          .trim()
          .replaceAll('·', ' ')
          .replace(/\\([`$])/g, '$1'),
      ),
    )

/** The texts of the `<i>` elements in each `<section>`: of the page or, given one, of some HTML. */
export const sectionTexts = (page, html) =>
  page.evaluate((source) => {
    const root = source ? new DOMParser().parseFromString(source, 'text/html') : document
    return [...root.querySelectorAll('section')].map((section) =>
      [...section.querySelectorAll('i')].map(({ textContent }) => textContent),
    )
  }, html)
