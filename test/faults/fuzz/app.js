import { button, repeater, staticButton, view } from '../../server/helpers.js'

const column = (name) =>
  `<dot:GridViewTextColumn HeaderText="${name}" ValueBinding="{value: ${name}}" AllowSorting />`
const grid = (source, content = '', attributes = '') =>
  `<dot:GridView DataSource="{value: ${source}}" ${attributes}>
     ${column('name')}${column('home.city')}${content}
   </dot:GridView>
   <dot:DataPager DataSet="{value: ${source}}" />`
const UNVALIDATED = 'Validation.Enabled="false"'

/** A page with every kind of state and command. Its own code throws for no state of its types. */
export const APP = {
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      postBacksOverSocket: true,
      cultures: ['en-US', 'cs-CZ'],
      timeZone: 'Europe/Prague',
      limits: { bodyBytes: 100_000, collectionLength: 50, socketMessagesPerSecond: 1_000_000 },
    })`,

  'app/types.ts': `
    import { ArrayMaxSize, IsEmail, IsNotEmpty, IsNumber, IsOptional, Max, MaxLength, Min, MinDate } from 'class-validator'
    import { Bind, Compare, CreateOnly, DateOnly, Decimal, Direction, NotBefore, Protect, ProtectMode,
      ReadOnly, Visible, type IValidatableObject } from 'dotwire'

    export enum Size { Small, Large = 5 }
    export enum Colour { Red = 'red', Blue = 'blue' }
    export class Money {
      constructor(readonly amount: Decimal, readonly currency: string = 'EUR') { Object.freeze(this) }
    }
    export class Circle { readonly kind = 'circle'; radius = 1 }
    export class Square { kind!: 'square'; constructor(public side: number) { this.kind = 'square' } }
    export class Box<T> { constructor(public content: T) {} }
    export interface Tree { id: number; name: string; children: Tree[] }

    export class Line {
      @Min(0) quantity = 1
      @Protect(ProtectMode.SignData) price: number
      @Protect(ProtectMode.EncryptData) margin = 'secret'
      constructor(public id: number) { this.price = id * 10 }
    }
    export class Person {
      @IsNotEmpty() name = 'Name'
      home: { city: string } | null = { city: 'Oslo' }
      pay = new Decimal(5)
      since = new Date(0)
      @ReadOnly() badge = 'B'
      @CreateOnly() login = 'login'
      @Visible({ roles: ['hr'] }) salary = 71000
      @Bind(Direction.None) cost = 0
      constructor(public id: number) {}
    }
    export class Booking implements IValidatableObject {
      @IsOptional() @IsEmail() email: string | null = 'ada@example.com'
      @Compare('email') again: string | null = 'ada@example.com'
      from: DateOnly | null = DateOnly.parse('2024-02-28')
      @NotBefore('from') to: DateOnly | null = DateOnly.parse('2024-02-29')
      @MinDate(new Date(0)) madeAt = new Date(1)
      @Max(1000) total = new Decimal('9.5')
      @IsNumber({ maxDecimalPlaces: 8 }) rate = 0.25
      @Min(0) points = 7n
      @ArrayMaxSize(5) @MaxLength(20, { each: true }) guests = ['Ada', 'Bo'];
      *validate() { if (this.guests.length === 0) yield { message: 'Nobody.', members: ['guests'] } }
    }`,

  'app/page.ts': `
    import { AllowStaticCommand, Bind, Channel, ColumnFilters, DateOnly, Decimal, Direction, GridViewDataSet,
      MultiCriteriaSortingOptions, NextTokenHistoryPagingOptions, Protect, ProtectMode, ReadOnly,
      RowInsertOptions, TimeOnly, type GridViewDataSetOptions } from 'dotwire'
    import { inspect } from './prototypes.js'
    import { Booking, Box, Circle, Colour, Line, Money, Person, Size, Square, type Tree } from './types.js'

    export const booked = new Channel<Booking>('bookings')
    const everyone = () => [1, 2, 3, 4, 5].map((id) => new Person(id))
    const people = () => new GridViewDataSet<Person>({ pageSize: 2 }).withFilters({
      contains: { name: 'a' }, from: { pay: new Decimal(1) }, to: { since: new Date(5) },
    })

    export class Values {
      text = 'text'
      number = 1.5
      flag = false
      big = 2n ** 70n
      instant = new Date(0)
      day = DateOnly.parse('2024-02-29')
      time = TimeOnly.parse('23:59')
      price = new Money(new Decimal('0.1'))
      size = Size.Small
      colour = Colour.Red
      choice: 'a' | 'b' | 3 = 'a'
      either: number | string | string[] | Box<number> = 0
      nullable: string | null = null
      optional?: number = 1
      shapes: (Circle | Square)[] = [new Circle(), new Square(2)]
      boxes: (Box<Date | null> | null)[] = [new Box(new Date(0)), null]
      pair: [string, bigint] = ['', 0n]
      map = new Map([[1, new Money(new Decimal(1))], [2, new Money(new Decimal(2))]])
      set = new Set(['a', 'b'])
      record: Record<string, Box<number>> = { a: new Box(1), order: new Box(2) }
      table: Record<string, Record<string, string>> = { a: { b: 'c' } }
    }

    export class Page {
      values = new Values()
      booking = new Booking()
      chosen: Booking | null = new Booking()
      trees: Tree[] = [{ id: 1, name: 'root', children: [{ id: 2, name: 'leaf', children: [] }] }]
      lines = [new Line(1), new Line(2)]
      byCode = new Map([['a', new Line(3)]])
      person = new Person(9)
      @Protect(ProtectMode.SignData) allowance = { daily: 5, tags: ['a'] }
      @Protect(ProtectMode.EncryptData) pin = '1234'
      @ReadOnly() title = 'Page'
      @Bind(Direction.ServerToClient) status = ''
      @Bind(Direction.ClientToServer) password = ''
      @Bind(Direction.IfInPostbackPath) aside = { note: '' }
      people = people()
      sorted = new GridViewDataSet<Person>({ pageSize: 1 }).with({
        sortingOptions: new MultiCriteriaSortingOptions(), rowInsertOptions: new RowInsertOptions<Person>(),
      })
      history = new GridViewDataSet<Person>().with({ pagingOptions: new NextTokenHistoryPagingOptions() })
      get count() { return this.lines.length }

      async preRender() {
        inspect(this)
        this.people.loadFromArray(everyone())
        this.sorted.loadFromArray(everyone())
        await this.history.loadFrom(({ token }) =>
          token ? { items: [] } : { items: [new Person(1)], nextPageToken: 'next' })
      }
      touch() {}
      save() { this.status = 'saved'; booked.publish(this.booking) }
      shuffle() { this.lines.reverse(); this.trees.reverse(); this.values.shapes.pop() }
      remove(line: Line) { this.lines = this.lines.filter((other) => other !== line) }
      use(item: unknown) { inspect(item) }
      hear(booking: Booking) { this.chosen = booking }
    }

    export class Api {
      @AllowStaticCommand() static echo(values: Values) { inspect(values); return values }
      @AllowStaticCommand() static book(booking: Booking, trees: Tree[]) { inspect([booking, trees]); return trees }
      @AllowStaticCommand() static rename(person: Person, name: string) { inspect(person); return Object.assign(person, { name }) }
      @AllowStaticCommand() static page(options: GridViewDataSetOptions<ColumnFilters<Person>>) {
        const found = people()
        found.applyOptions(options)
        found.loadFromArray(everyone())
        return found
      }
    }`,

  'views/index.dothtml': view(
    'Page',
    '<dot:Subscription Channel="{resource: booked}" Received="{command: hear}" />',
    '<p>{{value: count}} {{value: status}}</p>',
    button('touch()', UNVALIDATED),
    button('save()'),
    button('shuffle()', 'Validation.Target="{value: booking}"'),
    repeater('lines', button('_root.remove(_this)', 'Validation.Target="{value: _this}"')),
    repeater('trees', repeater('children', button('_root.use(_parent.name + name)'))),
    repeater('values.map', button('_root.use(_this[1])')),
    repeater('values.set', button('_root.use(_this.length)')),
    repeater('values.boxes', button('_root.use(_this?.content)')),
    `<div DataContext="{value: chosen}">${button('_root.use(email)')}</div>`,
    `<div DataContext="{value: aside}">${button('_root.use(note)')}</div>`,
    grid(
      'people',
      `<dot:GridViewTemplateColumn>${button('_root.use(badge)')}</dot:GridViewTemplateColumn>`,
    ),
    grid('sorted'),
    grid('history'),
    staticButton('values = Api.echo(values)'),
    staticButton('trees = Api.book(booking, trees)'),
    staticButton('person = Api.rename(person, values.text)'),
    staticButton('Api.page(people.getOptions())'),
  ),

  'app/prototypes.ts': `
    import * as dotwire from 'dotwire'
    import * as types from './types.js'

    const classes = [
      Object, Function, Array, Map, Set, String, Number, Boolean, BigInt, Date, RegExp, Error, Promise,
      ...Object.values(dotwire), ...Object.values(types),
    ].filter((type): type is ObjectConstructor => typeof type === 'function' && Boolean(type.prototype))

    /** All that could be changed about an object, to be compared by identity. */
    const factsOf = (object: object): unknown[] => [
      Object.getPrototypeOf(object),
      ...Reflect.ownKeys(object).flatMap((key) => [key, ...Object.values(Object.getOwnPropertyDescriptor(object, key)!)]),
    ]
    const watched = classes.flatMap((type) => [
      { name: type.name, object: type, facts: factsOf(type) },
      { name: type.name + '.prototype', object: type.prototype, facts: factsOf(type.prototype) },
    ])
    const strays = new Set<string>()

    /** Notes any object whose prototype is not that of a class. */
    export function inspect(value: unknown): void {
      if (typeof value !== 'object' || value === null) return
      const prototype = Object.getPrototypeOf(value)
      if (!prototype || prototype.constructor?.prototype !== prototype) strays.add('an object in state')
      const children = value instanceof Map || value instanceof Set ? value : Object.values(value)
      for (const child of children) inspect(child)
    }

    export class Prototypes extends dotwire.ViewModelBase {
      changed: string[] = []
      override load() {
        if ('spoil' in this.context.query) {
          Object.defineProperty(Object.prototype, 'spoilt', { value: true })
          inspect([Object.create({})])
        }
        const changed = watched.filter(({ object, facts }) => {
          const now = factsOf(object)
          return now.length !== facts.length || now.some((fact, index) => !Object.is(fact, facts[index]))
        })
        this.changed = [...changed.map(({ name }) => name), ...strays]
      }
    }`,
  'views/prototypes.dothtml': view('Prototypes', '<p></p>'),
}

/** Valid messages for the page in this state, without the state itself. */
export function messagesFor(session, { values, booking, trees, person, people }) {
  const command = (binding, fields) => ({
    command: session.idOf(binding),
    shape: session.shape,
    ...fields,
  })
  const call = (binding, ...args) => ({ call: session.idOf(binding), args })
  const { filteringOptions, sortingOptions, pagingOptions } = people
  return [
    command('touch()'),
    command('save()'),
    command('shuffle()'),
    command('hear', { args: [booking] }),
    command('_root.remove(_this)', { items: [[1, 2]] }),
    command('_root.use(_parent.name + name)', {
      items: [
        [0, 1],
        [0, 2],
      ],
    }),
    command('_root.use(_this[1])', { items: [[1]] }),
    command('_root.use(_this.length)', { items: [[0]] }),
    command('_root.use(_this?.content)', { items: [[0]] }),
    command('_root.use(email)'),
    command('_root.use(note)'),
    command('_root.use(badge)', { items: [[0, 1]] }),
    call('values = Api.echo', values),
    call('trees = Api.book', booking, trees),
    call('person = Api.rename', person, 'Bo'),
    call('Api.page', { filteringOptions, sortingOptions, pagingOptions }),
  ]
}
