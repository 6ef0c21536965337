import { describe, expect, test } from 'vitest'
import { button, repeater, staticButton, useJournalApp, view } from './helpers.js'

const app = useJournalApp({
  'app/order.ts': `
    import { setTimeout } from 'node:timers/promises'
    import * as rules from 'class-validator'
    import { IsEmail, IsNotEmpty, IsOptional, Length, Max, Min, Validate, ValidateIf, ValidatorConstraint } from 'class-validator'
    import {
      AllowStaticCommand, Bind, Compare, Decimal, Direction, RequestContext, ViewModelBase,
      type IValidatableObject, type ValidationResult,
    } from 'dotwire'
    import { note } from './journal.js'

    class Names { isTaken = async (name: string) => setTimeout(1, name === 'taken') }
    @ValidatorConstraint({ async: true })
    class IsFree {
      constructor(private names: Names, private context: RequestContext) {}
      async validate(name: string) { return !(await this.names.isTaken(name)) }
      defaultMessage() { return '$value is taken at ' + this.context.request.path }
    }
    const Rule = (validate: (value: string) => boolean | Promise<boolean>) =>
      rules.ValidateBy({ name: String(validate), validator: { validate, defaultMessage: () => 'custom' } })

    class Named { @IsNotEmpty() name = 'x' }
    export class Line extends Named {
      @Min(1) quantity = 1
      constructor(public id: number) { super() }
    }
    class Stay implements IValidatableObject {
      @Min(0) from = 1
      to = 2;
      *validate(): Iterable<ValidationResult<Stay>> {
        if (this.to < this.from) yield { message: 'backwards', members: ['from', 'to'] }
        if (this.to === this.from) yield { message: 'empty' }
      }
    }
    class LongStay extends Stay {}
    class Coupon implements IValidatableObject {
      code = ''
      async validate() { return this.code === 'old' ? [{ message: 'expired', members: ['code'] }] : [] }
    }

    export class Order extends ViewModelBase {
      @Validate(IsFree) user = 'free'
      @IsOptional() @IsEmail() email: string | null = null
      password = ''
      @Compare('password') again = ''
      @ValidateIf((order: Order) => order.password === 'ask') @IsNotEmpty() hint = ''
      @Max(10) price = new Decimal(1)
      @Length(1, 2, { each: true }) tags = new Set(['a'])
      @Rule((value) => value !== 'bad') @Rule(async (value) => value !== 'late') custom = ''
      @Rule(async (value) => { if (value) throw new Error('first'); return true }) first = ''
      @Rule((value) => { if (value) throw new Error('second'); return true }) second = ''
      @Bind(Direction.ServerToClient) @IsNotEmpty() oneWay = ''
      lines = [new Line(1), new Line(2)]
      byCode = new Map([['a', new Line(1)], ['b', new Line(2)]])
      byName: Record<string, Line> = { a: new Line(1) }
      numbers = [1, 2]
      stay = new LongStay()
      coupon = new Coupon()
      reloads = false

      override load() {
        if (!this.reloads) return
        const copy = (line: Line) => Object.assign(new Line(line.id), line)
        this.lines = this.lines.map(copy).reverse()
        this.byCode = new Map([...this.byCode].map(([code, line]) => [code, copy(line)] as const).reverse())
        this.stay = Object.assign(new LongStay(), this.stay)
      }
      save(_from = '') { note('saved') }
      reject() {
        this.lines.reverse()
        this.addModelError((vm) => vm.lines.find(({ id }) => id === 2)!.quantity, 'list')
        this.addModelError((vm) => vm.byCode.get('b')!.name, 'map')
        this.addModelError((vm) => vm.byName['a']!.name, 'record')
        this.addModelError((vm) => vm.numbers[1], 'item')
        this.context.addModelError(this.stay, (stay) => stay.to, 'nested')
        this.context.addModelError(new Line(9), (line) => line.name, 'stranger')
        this.addModelError('whole')
        this.context.failOnInvalidModelState()
        note('went on')
      }
      warn() {
        this.lines.unshift(new Line(3))
        this.addModelError((vm) => vm.lines[0]!.name, 'new')
      }
    }
    export class Desk {
      constructor(private context: RequestContext) {}
      @AllowStaticCommand() submit(code: string, lines: Line[]) {
        note(lines[0] instanceof Line)
        if (code === 'bad') this.context.addArgumentError('code', 'argument')
        if (code === 'bad') this.context.addModelError(lines[0]!, (line) => line.name, 'member')
      }
    }`,
  'views/order.dothtml': view(
    'Order',
    '@service desk = Desk',
    button('save()'),
    button('reject()'),
    button('warn()'),
    button("save('off')", 'Validation.Enabled="false"'),
    button("save('stay')", 'Validation.Target="{value: stay}"'),
    `<div Validation.Target="{value: lines}">${button("save('lines')")}</div>`,
    repeater('lines', button("_root.save('row')", 'Validation.Target="{value: _this}"')),
    button("save('later')", 'Validation.Target="{value: lines.filter((line) => line.id > 1)}"'),
    staticButton('desk.submit(user, lines)'),
  ),
})

const listed = (errors = []) => errors.map(({ path, message }) => `/${path.join('/')}: ${message}`)

async function errorsOf(command, patch, fields) {
  const page = await app.open('/order')
  const { status, invalid } = await page.command(command, { patch, ...fields })
  expect(status).toBe(200)
  expect(await app.takeJournal()).toEqual(invalid ? [] : ['saved'])
  return listed(invalid)
}

const TOO_FEW = 'quantity must not be less than 1'

describe('rules', () => {
  test.each([
    [{}, []],
    [{ user: 'taken' }, ['/user: taken is taken at /order']],
    [{ email: 'no' }, ['/email: email must be an email']],
    [{ password: 'a' }, ['/again: again must match password']],
    [{ password: 'ask', again: 'ask' }, ['/hint: hint should not be empty']],
    [{ price: '10' }, []],
    [{ price: '10.000000000000000000001' }, ['/price: price must not be greater than 10']],
    [{ tags: [['a', 'abc']] }, [expect.stringContaining('/tags: each value in tags')]],
    [{ custom: 'bad' }, ['/custom: custom']],
    [{ custom: 'late' }, ['/custom: custom']],
    [{ lines: { 1: { name: '' } } }, ['/lines/1/name: name should not be empty']],
    [{ byCode: { 1: { 1: { quantity: 0 } } } }, [`/byCode/1/1/quantity: ${TOO_FEW}`]],
    [{ byName: { a: { quantity: 0 } } }, [`/byName/a/quantity: ${TOO_FEW}`]],
    [{ reloads: true, lines: { 0: { quantity: 0 } } }, [`/lines/0/quantity: ${TOO_FEW}`]],
    [{ stay: { to: 0 } }, ['/stay/from: backwards', '/stay/to: backwards']],
    [{ stay: { to: 1 } }, ['/stay: empty']],
    [{ stay: { from: -1, to: -2 } }, ['/stay/from: from must not be less than 0']],
    [{ coupon: { code: 'old' } }, ['/coupon/code: expired']],
  ])('%j', async (patch, errors) => expect(await errorsOf('save()', patch)).toEqual(errors))

  test('that throw fail the request and not the process', async () => {
    const page = await app.open('/order')
    expect(await page.command('save()', { patch: { first: 'x', second: 'x' } })).toMatchObject({
      status: 500,
    })
    expect(await errorsOf('save()', {})).toEqual([])
  })
})

describe('Validation.Target and Validation.Enabled', () => {
  const patch = { email: 'no', stay: { to: 1 }, lines: { 1: { quantity: 0 } } }

  test.each([
    ["save('off')", undefined, []],
    ["save('stay')", undefined, ['/stay: empty']],
    ["save('later')", undefined, [`/lines/1/quantity: ${TOO_FEW}`]],
    ["save('lines')", undefined, [`/lines/1/quantity: ${TOO_FEW}`]],
    ["_root.save('row')", [[0, 1]], []],
    ["_root.save('row')", [[1, 2]], [`/lines/1/quantity: ${TOO_FEW}`]],
  ])('%s at %j', async (command, items, errors) => {
    expect(await errorsOf(command, patch, { items })).toEqual(errors)
  })
})

describe('addModelError', () => {
  test.each([false, true])(
    "names the browser's field (load makes new objects: %s)",
    async (reloads) => {
      expect(await errorsOf('reject()', { reloads })).toEqual([
        '/lines/1/quantity: list',
        '/byCode/1/1/name: map',
        '/byName/a/name: record',
        '/numbers/1: item',
        '/stay/to: nested',
        '/: stranger',
        '/: whole',
      ])
    },
  )

  test('without a failure comes with the changes, at the new paths', async () => {
    const page = await app.open('/order')
    expect(listed((await page.command('warn()')).errors)).toEqual(['/lines/0/name: new'])
    expect(page.state.lines[0].id).toBe(3)
  })
})

describe("a static command's arguments", () => {
  const line = { id: 1, name: 'x', quantity: 1 }

  test.each([
    [['', [line]], [], [true]],
    [['', [line, { ...line, quantity: 0 }]], [`/1/1/quantity: ${TOO_FEW}`], []],
    [['bad', [line]], ['/0: argument', '/1/0/name: member'], [true]],
  ])('%j', async (args, errors, journal) => {
    const { status, invalid } = await (await app.open('/order')).call('desk.submit', args)
    expect([status, listed(invalid), await app.journal()]).toEqual([200, errors, journal])
  })
})
