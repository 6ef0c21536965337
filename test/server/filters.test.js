import { describe, expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { button, staticButton, useJournalApp, view } from './helpers.js'

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp, IRequestTracer, ModelErrorFilter } from 'dotwire'
    import { Broken, Global, OutOfStock, Rescue, Tracer, Visit } from './app/pages.js'
    export default defineApp({
      filters: [Global, new ModelErrorFilter(OutOfStock), Rescue],
      services: (services) => void services.addScoped(Visit).addScoped(IRequestTracer, Tracer),
      routes: (routes) => routes.addPresenter('Broken', 'broken', Broken),
    })`,
  'app/pages.ts': `
    import { AllowStaticCommand, Authorize, RequestContext, UseFilters, ViewModelBase } from 'dotwire'
    import type { ActionInfo, IActionFilter, IRequestTracer } from 'dotwire'
    import { note } from './journal.js'

    export class Visit {
      constructor(private context: RequestContext) {}
      note(text: string) { if ('note' in this.context.query) note(text) }
    }
    export class Tracer implements IRequestTracer {
      constructor(private visit: Visit) {}
      traceEvent(name: string) { this.visit.note(name) }
      endRequest(_: RequestContext, error?: unknown) { this.visit.note(error ? 'End with error' : 'End') }
    }
    abstract class Noting implements IActionFilter {
      constructor(private visit: Visit) {}
      private note(text: string) { this.visit.note(this.constructor.name + ' ' + text) }
      onPresenterExecuting() { this.note('PresenterExecuting') }
      onPageInitialized() { this.note('PageInitialized') }
      onViewModelCreated() { this.note('ViewModelCreated') }
      onViewModelDeserialized() { this.note('ViewModelDeserialized') }
      async onCommandExecuting(_: RequestContext, action: ActionInfo) { this.note('Executing ' + action.name) }
      onCommandException() { this.note('CommandException') }
      onCommandExecuted(_: RequestContext, __: ActionInfo, error: unknown) { this.note(error ? 'Failed' : 'Executed') }
      onViewModelSerializing() { this.note('ViewModelSerializing') }
      onPageRendered() { this.note('PageRendered') }
      onPageException() { this.note('PageException') }
      onPresenterExecuted() { this.note('PresenterExecuted') }
      onPresenterException() { this.note('PresenterException') }
    }
    export class Global extends Noting {}
    export class Class extends Noting {}
    export class Method extends Noting {}

    export class OutOfStock extends Error { constructor(readonly member?: string) { super('Out of stock.') } }
    export class Rescue implements IActionFilter {
      onCommandException(context: RequestContext, _: ActionInfo, error: unknown) {
        context.isCommandExceptionHandled = error === 'harmless'
      }
      onPageException(context: RequestContext, error: unknown) {
        if (error === 'moved') context.redirectToUrl('~/elsewhere')
        if (error === 'unanswered') context.isPageExceptionHandled = true
      }
      onPresenterException(context: RequestContext, error: unknown) {
        if (error !== 'teapot') return
        context.response.status(418).end()
        context.isPageExceptionHandled = true
      }
    }
    export class Broken { processRequest() { throw 'teapot' } }
    export class Misspelt { onCommandExecutingAsync() {} }

    @UseFilters(Class) export class Shop extends ViewModelBase {
      count = 0
      override load() { if (this.context.query['fail']) throw this.context.query['fail'] }
      @UseFilters(Method) save() { note('save') }
      @UseFilters(Method) crash() { throw new Error('Broken.') }
      @UseFilters(Method) leave() { this.context.redirectToUrl('~/') }
      @UseFilters(Method) order() { this.count = 9; throw new OutOfStock('count') }
      @UseFilters(Method, { onCommandExecuted() { throw new Error('Late.') } }) late() {}
      @UseFilters({ onCommandExecuting() { throw new Error('No.') } }) barred() { note('ran') }
      @UseFilters(Misspelt as never) misspelt() { note('ran') }
      @Authorize() guarded() { note('ran') }
      stumble() { this.count = 1; throw 'harmless' }
      @AllowStaticCommand() @UseFilters(Method) static quote(count: number) { if (count > 5) throw new OutOfStock('count') }
    }
    export class Stock {
      @AllowStaticCommand() @UseFilters(Method) check(count: number) { if (count < 0) throw 'harmless'; return count }
      @AllowStaticCommand() reserve() { throw new OutOfStock() }
    }`,
  'views/shop.dothtml': view(
    'Shop',
    '@service stock = Stock',
    ...'save crash leave late barred misspelt guarded stumble'
      .split(' ')
      .map((name) => button(`${name}()`)),
    ...['Shop.quote(count)', 'stock.check(count)'].map(staticButton),
    button('[1].map(n => _root.save())'),
    button('order()', 'id="order"'),
    '<dot:Button id="reserve" Text="Reserve" Click={staticCommand: stock.reserve()} />',
    '<dot:Validator id="error" Value={value: count} ShowErrorMessageText="true" />',
    '<dot:ValidationSummary IncludeErrorsFromTarget="true" /><output>{{value: count}}</output>',
  ),
})
const open = useBrowser()

async function journalAtEnd() {
  await expect.poll(async () => (await app.journal()).at(-1)).toMatch(/^End/)
  return app.takeJournal()
}

async function openShop() {
  const page = await app.open('/shop?note')
  await journalAtEnd()
  return page
}

const afterLoad = (journal) => journal.slice(journal.indexOf('LoadCompleted') + 1)
const both = (hook) => [`Class ${hook}`, `Global ${hook}`]
const list = (text) => text.split(/,\s*/)

describe('hooks', () => {
  test('run in order around a postback, with services of their own request', async () => {
    await (await openShop()).command('save()')
    expect(await journalAtEnd()).toEqual([
      ...list('BeginRequest, Global PresenterExecuting, Class PresenterExecuting, ViewInitialized'),
      ...both('PageInitialized'),
      ...both('ViewModelCreated'),
      ...list('ViewModelCreated, InitCompleted'),
      ...both('ViewModelDeserialized'),
      ...list(`ViewModelDeserialized, LoadCompleted,
        Global Executing save(), Class Executing save(), Method Executing save(), save,
        Method Executed, Class Executed, Global Executed, CommandExecuted, PreRenderCompleted`),
      ...both('ViewModelSerializing'),
      ...list('ViewModelSerialized, OutputRendered'),
      ...both('PageRendered'),
      ...list('Global PresenterExecuted, Class PresenterExecuted, End'),
    ])
  })

  test("run around a static command, without the page's command hooks", async () => {
    expect((await (await openShop()).call('stock.check(count)', [2])).result).toBe(2)
    expect(await journalAtEnd()).toEqual(
      list(`BeginRequest, Global PresenterExecuting, Class PresenterExecuting,
        Global Executing check, Method Executing check, Method Executed, Global Executed,
        StaticCommandExecuted, Global PresenterExecuted, Class PresenterExecuted, End`),
    )
  })

  test('hear of an exception from the inside out', async () => {
    expect((await (await openShop()).command('crash()')).status).toBe(500)
    expect(afterLoad(await journalAtEnd()).slice(3)).toEqual(
      list(`Method CommandException, Method Failed, Class CommandException, Class Failed,
        Global CommandException, Global Failed, Class PageException, Global PageException,
        Global PresenterException, Class PresenterException, End with error`),
    )
  })

  test('end without an error after a redirect', async () => {
    expect((await (await openShop()).command('leave()')).redirect).toBe('/')
    expect(afterLoad(await journalAtEnd()).slice(3)).toEqual(
      list('Method Executed, Class Executed, Global Executed, End'),
    )
  })

  test('all end even if one throws', async () => {
    expect((await (await openShop()).command('late()')).status).toBe(500)
    expect((await journalAtEnd()).filter((entry) => entry.endsWith('Failed'))).toEqual(
      list('Method Failed, Class Failed, Global Failed'),
    )
  })

  test('that are async fail a call in a lambda, and still end', async () => {
    expect((await (await openShop()).command('[1].map(n => _root.save())')).status).toBe(500)
    const journal = await journalAtEnd()
    expect(journal).toContain('Method Failed')
    expect(journal).not.toContain('save')
  })

  test.each([
    ['barred()', 500],
    ['misspelt()', 500],
    ['guarded()', 401],
  ])('keep %s from running', async (command, status) => {
    expect((await (await app.open('/shop')).command(command)).status).toBe(status)
    expect(await app.journal()).toEqual([])
  })
})

describe('an exception that a filter handles', () => {
  test('lets a postback go on, and ends a static command without a result', async () => {
    const page = await app.open('/shop')
    await page.command('stumble()')
    expect(page.state.count).toBe(1)
    expect(await page.call('stock.check(count)', [-1])).toEqual({ status: 200, invalid: [] })
  })

  test.each([
    ['/shop?note&fail=moved', 302, 'End'],
    ['/shop?note&fail=teapot', 418, 'End'],
    ['/broken?note', 418, 'End'],
    ['/shop?note&fail=unanswered', 500, 'End with error'],
  ])('in %s is answered with %i', async (path, status, end) => {
    expect((await app.get(path)).status).toBe(status)
    expect((await journalAtEnd()).at(-1)).toBe(end)
  })
})

describe('ModelErrorFilter', () => {
  test('blames the field or the argument, and other filters see a failure', async () => {
    const page = await openShop()
    const message = 'Out of stock.'
    expect((await page.command('order()')).invalid).toEqual([{ path: ['count'], message }])
    expect(await journalAtEnd()).toContain('Global Failed')
    expect((await page.call('Shop.quote(count)', [6])).invalid).toEqual([{ path: [0], message }])
  })

  test('shows the error in the page, and keeps its state', async () => {
    const page = await open(`${app.url}/shop`)
    await page.click('#reserve')
    await page.texts('li').toEqual(['Out of stock.'])
    await page.click('#order')
    await page.text('#error').toBe('Out of stock.')
    await page.text('output').toBe('0')
  })
})
