import { describe, expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const MODES = ['unset', 'Default', 'Deny', 'Queue']

const editor = (mode) => `@viewModel Editor
<form ${mode === 'unset' ? '' : `PostBack.Concurrency="${mode}"`}>
  <dot:TextBox id="name" Text={value: name} />
  <dot:TextBox id="note" Text={value: note} />
  <dot:Button id="save" Text="Save" IsSubmitButton Click={command: save()} />
  <dot:Button id="shout" Text="x" Click={command: shout()} />
  <dot:Button id="echo" Text="x" Click={command: echo()} />
  <dot:Button id="echo-aside" Text="x" Click={command: echo()} PostBack.ConcurrencyQueue="aside" />
  <dot:Button id="call" Text="x" Click={staticCommand: echoed = Texts.upper(name)} />
  <dot:Button id="call-aside" Text="x" Click={staticCommand: echoed = Texts.upper(name); note = 'called'} PostBack.ConcurrencyQueue="aside" />
  <dot:Button id="append" Text="x" Click={staticCommand: log.push(Texts.upper(name))} />
  <dot:Button id="local" Text="x" Click={staticCommand: log.push('local')} />
  <dot:Button id="fail" Text="x" Click={command: fail()} />
</form>
<p id="log">{{value: log.join()}}</p>
<p id="echoed">{{value: echoed}}</p>
<p id="busy">{{value: _page.IsPostbackRunning ? 'busy' : 'idle'}}</p>`

const app = useApp({
  ...Object.fromEntries(MODES.map((mode) => [`views/${mode.toLowerCase()}.dothtml`, editor(mode)])),
  'dotwire.config.ts': `
import { defineApp } from 'dotwire'
import { bind, defineControl, definePostBackHandler, element, inBrowser, prop } from 'dotwire/compiler'
const Ask = definePostBackHandler('ask', { Question: prop.value('text'), Times: prop.constant('number') })
const Unknown = definePostBackHandler('unknown')
const Expose = defineControl({
  props: { Name: prop.constant('text'), Run: prop.command({ sendsResult: true, parameters: 'by: number' }), Quiet: prop.command() },
  render: ({ Name, Run, Quiet }) => element('i', {},
    bind('expose', inBrowser(new URL('./expose.client.ts', import.meta.url), 'expose'), { name: Name, run: Run ?? Quiet })),
})
export default defineApp({ controls: { my: { Ask, Unknown, Expose } } })`,
  'expose.client.ts': `
import { defineBinding, dotwire, type BoundCommand, type PostbackHandler } from 'dotwire/client'
const globals = globalThis as any
dotwire.postbackHandlers['ask'] = (options: object): PostbackHandler => ({
  execute: (next, { sender }) => new Promise((resolve, reject) => {
    globals.asked = { options, sender: sender?.id, yes: () => resolve(next()), no: () => reject({ type: 'handler' }) }
  }),
})
export const expose = defineBinding<{ name: string; run: BoundCommand }>((_, { name, run }, scope) => {
  globals[name] = (...args: unknown[]) => run(scope, undefined, args)
})`,
  'models.ts': `
import { IsNotEmpty } from 'class-validator'
import { AllowStaticCommand } from 'dotwire'
export class Texts { @AllowStaticCommand() static upper(text: string) { return text.toUpperCase() } }
export class Row { constructor(public id = 0, public text = '') {} }
export class Editor {
  name = ''
  note = ''
  echoed = ''
  count = 0
  isOn = false
  log: string[] = []
  rows = [new Row(1, 'one'), new Row(2, 'two')]
  save() { this.log.push('save ' + this.name) }
  mark(text: string) { this.log.push(text) }
  shout() { this.name = this.name.toUpperCase(); this.note = 'server' }
  echo() { this.echoed = this.name }
  add(by: number) { this.count += by; return this.count }
  async when() { return new Date(0) }
  secret() { return 'hush' }
  fail() { throw new Error('cause') }
  serverRows() { return this.count % 2 ? [new Row(2, 'b'), new Row(1, 'a')] : [new Row(1, 'a'), new Row(2, 'b')] }
}
export class Strict extends Editor { @IsNotEmpty({ message: 'Needed.' }) title = '' }`,
  'views/controls/danger.dotcontrol': `@viewModel object
@property Command Run
<dot:Button id="inner" Text="x" Click={command: _control.Run()} />`,
  'views/handlers.dothtml': `@viewModel Strict
<dot:TextBox id="title" Text={value: title} /> <dot:CheckBox id="on" Checked={value: isOn} />
<dot:ValidationSummary id="errors" />
<dot:Button id="confirm" Text="x" Click={command: mark('confirmed')}>
  <PostBack.Handlers><dot:ConfirmPostBackHandler Message="Save {{value: title}}?" /></PostBack.Handlers>
</dot:Button>
<button id="events" Events.Click={staticCommand: log.push('click')} Events.KeyUp={staticCommand: log.push('key')}>
  <PostBack.Handlers>
    <dot:SuppressPostBackHandler Suppress={value: isOn} EventName="Click" />
    <dot:ConfirmPostBackHandler Message="Second?" Enabled={value: isOn} EventName="Click" />
  </PostBack.Handlers>
  x <dot:LinkButton id="child" Text="child" Click={staticCommand: log.push('child')} />
</button>
<cc:Danger Run={command: mark('passed')}>
  <PostBack.Handlers><dot:ConfirmPostBackHandler Message="Outer?" /></PostBack.Handlers>
</cc:Danger>
<dot:Button id="ask" Text="x" Click={staticCommand: log.push(Texts.upper('asked'))}>
  <PostBack.Handlers><my:Ask Question={value: title} Times="2" /></PostBack.Handlers>
</dot:Button>
<dot:Button id="unknown" Text="x" Click={staticCommand: log.push('unknown')}>
  <PostBack.Handlers><my:Unknown /></PostBack.Handlers>
</dot:Button>
<my:Expose Name="add" Run={command: (by) => add(by)} />
<my:Expose Name="when" Run={command: when()} />
<my:Expose Name="upper" Run={staticCommand: Texts.upper(title)} />
<my:Expose Name="quiet" Quiet={command: secret()} />
<p id="log">{{value: log.join()}}</p>`,
  'views/timing.dothtml': `@viewModel Editor
<dot:Repeater id="rows" DataSource={value: rows}>
  <dot:TextBox Text={value: text} TextInput={command: _root.mark(text)} PostBack.Debounce="300" />
</dot:Repeater>
<dot:Button id="drop" Text="x" Click={staticCommand: rows.shift()} />
<dot:Button id="save" Text="x" Click={command: save()} />
<button id="split" Events.Click={command: mark('click')} Events.KeyUp={command: mark('key')}>
  <PostBack.ConcurrencyQueueSettings><dot:ConcurrencyQueueSetting EventName="Click" ConcurrencyQueue="slow" /></PostBack.ConcurrencyQueueSettings>
  x
</button>
<dot:UpdateProgress id="any">any</dot:UpdateProgress>
<dot:UpdateProgress id="late" Delay="500">late</dot:UpdateProgress>
<dot:UpdateProgress id="slow" IncludedQueues="other, slow">slow</dot:UpdateProgress>
<dot:UpdateProgress id="quick" ExcludedQueues="slow">quick</dot:UpdateProgress>
<p id="log">{{value: log.join()}}</p>`,
  'views/timer.dothtml': `@viewModel Strict
<dot:CheckBox id="on" Checked={value: isOn} />
<dot:Button id="remove" Text="x" Click={staticCommand: note = 'gone'} />
<div IncludeInPage={value: note === ''} PostBack.Concurrency="Deny">
  <dot:Timer Command={command: add(1)} Interval="1000" Enabled={value: isOn} />
</div>
<p id="count">{{value: count}}</p>`,
  'views/update.dothtml': `@viewModel Editor
<dot:Button id="add" Text="x" Click={command: add(1)} />
<p id="fixed">{{resource: count}}</p>
<div id="part" PostBack.Update="true" title={resource: 'n' + count}>
  <b>{{resource: count}}</b> <dot:TextBox id="name" Text={value: name} />
  <dot:Button id="odd" Text="odd-only" IncludeInPage={resource: count % 2 === 1} Click={staticCommand: log.push(Texts.upper('odd'))} />
  <dot:Repeater id="rows" DataSource={value: rows}><dot:LinkButton Text={value: text} Click={command: _root.mark(text)} /></dot:Repeater>
</div>
<dot:Repeater id="outer" DataSource={resource: serverRows()}><p PostBack.Update="true">{{resource: text}}{{resource: _root.count}}</p></dot:Repeater>
<div IncludeInPage={value: count > 1}><p id="later" PostBack.Update="true">{{resource: count}}</p></div>
<p id="log">{{value: log.join()}}</p>`,
})
const open = useBrowser()

/** Lets each request reach the server, and keeps its answer until `deliver(index)`. */
async function takeAnswers(page) {
  const answers = []
  await page.route('**', async (route) => {
    if (route.request().method() !== 'POST') return route.fallback()
    const response = route.fetch()
    // A cache miss runs nothing, and the request that follows it takes its place.
    if ((await (await response).json()).miss) return route.fulfill({ response: await response })
    answers.push(async () => route.fulfill({ response: await response }))
  })
  const arrived = (count) => expect.poll(() => answers.length).toBe(count)
  return {
    arrived,
    async deliver(index) {
      await expect.poll(() => answers.length).toBeGreaterThan(index)
      const finished = page.waitForEvent('requestfinished')
      await answers[index]()
      await finished
    },
  }
}

describe.each(MODES)('with concurrency %s', (mode) => {
  const openEditor = () => open(`${app.url}/${mode.toLowerCase()}`)
  const idle = (page) => page.text('#busy').toBe('idle')

  test('typing during a command keeps its text, focus and caret', async () => {
    const page = await openEditor()
    await page.fill('#name', 'ann')
    const release = await page.holdAnswers()
    await page.click('#shout')
    await page.fill('#note', 'mine')
    await page.press('#note', 'ArrowLeft')
    release()
    await page.value('#name').toBe('ANN')
    await page.keyboard.type('!')
    await page.value('#note').toBe('min!e')
  })

  test('a repeated Enter has the focused text, and writes as often as the mode says', async () => {
    const page = await openEditor()
    let release = await page.holdAnswers()
    await page.fill('#name', 'ann')
    await page.keyboard.press('Enter')
    await page.keyboard.press('Enter')
    release()
    await idle(page)
    // Under Default both start from the same state, and the later answer stands.
    const saved = mode === 'Queue' ? 'save ann,save ann' : 'save ann'
    await page.text('#log').toBe(saved)
    const runs = () => page.posts.filter((body) => !('state' in JSON.parse(body))).length
    const each = mode === 'Default' || mode === 'Queue' ? 2 : 1
    expect(runs()).toBe(each)

    release = await page.holdAnswers()
    await page.dblclick('#append')
    await page.click('#local')
    release()
    await idle(page)
    const added = {
      unset: 'local,ANN',
      Default: 'local,ANN,ANN',
      Deny: 'ANN',
      Queue: 'ANN,ANN,local',
    }
    await page.text('#log').toBe(`${saved},${added[mode]}`)
    expect(runs()).toBe(2 * each)
  })

  test('an older answer never overwrites a newer one', async () => {
    const page = await openEditor()
    const answers = await takeAnswers(page)
    const pairs = [
      ['#echo-aside', '#echo', (text) => text],
      ['#call-aside', '#call', (text) => text.toUpperCase()],
      ['#call-aside', '#echo', (text) => text],
      ['#echo-aside', '#call', (text) => text.toUpperCase()],
      ...(mode === 'Default'
        ? [
            ['#echo', '#echo', (text) => text],
            ['#call', '#call', (text) => text.toUpperCase()],
          ]
        : []),
    ]
    for (const [round, [older, newer, shown]] of pairs.entries()) {
      await page.fill('#name', `old${round}`)
      await page.click(older)
      await answers.arrived(2 * round + 1)
      await page.fill('#name', `new${round}`)
      await page.click(newer)
      await answers.deliver(2 * round + 1)
      await page.text('#echoed').toBe(shown(`new${round}`))
      await answers.deliver(2 * round)
      await idle(page)
      await page.text('#echoed').toBe(shown(`new${round}`))
    }
    // The rest of a late static command still runs.
    await page.value('#note').toBe('called')
  })

  test('a failure shows, keeps the input, ends the busy state and is not replayed', async () => {
    const page = await openEditor()
    await page.fill('#name', 'ann')
    await page.click('#fail')
    await page.expectFailedRequests()
    await page.locator('.dotwire-failure').getByText('Dismiss').click()

    for (const button of ['#save', '#append']) {
      await page.route('**', (route) => route.abort(), { times: 1 })
      await page.click(button)
      await page.text('.dotwire-failure').toContain('may have run')
      await page.expectFailedRequests()
      await idle(page)
      await page.locator('.dotwire-failure').getByText('Dismiss').click()
    }
    expect(page.posts).toHaveLength(3)
    await page.click('#save')
    await page.text('#log').toBe('save ann')
  })
})

describe('handlers', () => {
  test('run in order and before validation, for their own element and event', async () => {
    const page = await open(`${app.url}/handlers`)
    const asked = []
    let agrees = false
    page.on(
      'dialog',
      (dialog) => (asked.push(dialog.message()), agrees ? dialog.accept() : dialog.dismiss()),
    )

    await page.click('#confirm')
    await page.click('#inner')
    await page.text('#errors').toBe('')
    agrees = true
    await page.click('#confirm')
    await page.text('#errors').toBe('Needed.')
    expect(page.posts).toEqual([])

    await page.fill('#title', 'it')
    await page.click('#confirm')
    await page.click('#inner')
    await page.text('#log').toBe('confirmed,passed')
    await page.dispatchEvent('#events', 'click')
    await page.check('#on')
    await page.dispatchEvent('#events', 'click')
    await page.dispatchEvent('#events', 'keyup')
    await page.dispatchEvent('#child', 'click')
    await page.text('#log').toBe('confirmed,passed,click,key,child')
    expect(asked).toEqual(['Save ?', 'Outer?', 'Save ?', 'Save it?', 'Outer?'])
  })

  test('a custom one gets its options and may wait, and a missing one stops the command', async () => {
    const page = await open(`${app.url}/handlers`)
    await page.fill('#title', 'Sure?')
    await page.click('#ask')
    expect(await page.evaluate(() => [asked.options, asked.sender])).toEqual([
      { question: 'Sure?', times: 2 },
      'ask',
    ])
    await page.evaluate(() => asked.no())
    expect(await page.locator('.dotwire-failure').count()).toBe(0)
    await page.click('#ask')
    await page.evaluate(() => asked.yes())
    await page.text('#log').toBe('ASKED')
    expect(page.posts).toHaveLength(1)

    await page.click('#unknown')
    await page.waitForSelector('.dotwire-failure')
    expect(page.problems.splice(0)).toEqual([expect.stringContaining('postbackHandlers.unknown')])
    await page.text('#log').toBe('ASKED')
  })
})

test('a browser part gets a command’s result if it asks, and a rejection if it is refused', async () => {
  const page = await open(`${app.url}/handlers`)
  expect(await page.evaluate(() => add(1).catch(() => 'refused'))).toBe('refused')
  await page.fill('#title', 'it')
  const results = await page.evaluate(() => Promise.all([add(2), add(2), add(3), when(), upper()]))
  expect(results).toEqual([2, 4, 7, new Date(0), 'IT'])

  const answer = page.waitForResponse((response) => response.request().method() === 'POST')
  expect(await page.evaluate(() => quiet())).toBeUndefined()
  expect(await (await answer).text()).not.toContain('hush')
})

async function openWithClock(path) {
  const page = await open(app.url + path, { before: (page) => page.clock.install({ time: 0 }) })
  await page.clock.pauseAt(3_600_000)
  return page
}

test('Debounce runs once after a pause, for each row, unless the row has gone', async () => {
  const page = await openWithClock('/timing')
  const [first, second] = await page.locator('#rows input').all()
  await first.fill('a')
  await page.clock.runFor(200)
  await second.fill('z')
  await first.fill('ab')
  await page.clock.runFor(299)
  expect(page.posts).toEqual([])
  await page.clock.resume()
  await page.text('#log').toBe('z,ab')

  await page.clock.pauseAt(7_200_000)
  await first.fill('lost')
  await page.click('#drop')
  await page.clock.resume()
  await first.fill('kept')
  await page.text('#log').toBe('z,ab,kept')
})

test('UpdateProgress follows its queues, after its delay', async () => {
  const page = await openWithClock('/timing')
  const shown = () => page.texts(':is(#any, #late, #slow, #quick):visible')
  await shown().toEqual([])
  const answers = await takeAnswers(page)
  await page.dispatchEvent('#split', 'click')
  await shown().toEqual(['any', 'slow'])
  await page.clock.runFor(500)
  await shown().toEqual(['any', 'late', 'slow'])
  await answers.arrived(1)
  await page.dispatchEvent('#split', 'keyup')
  await shown().toEqual(['any', 'late', 'slow', 'quick'])
  await answers.deliver(0)
  await shown().toEqual(['any', 'late', 'quick'])
  await answers.deliver(1)
  await shown().toEqual([])

  await page.click('#save')
  await answers.deliver(2)
  await shown().toEqual([])
  await page.clock.runFor(1000)
  await shown().toEqual([])
})

test('a Timer validates nothing, counts from the end of a run, and stops when disabled or removed', async () => {
  const page = await openWithClock('/timer')
  const answers = await takeAnswers(page)
  await page.clock.runFor(5000)
  await page.check('#on')
  await page.clock.runFor(999)
  expect(page.posts).toEqual([])
  await page.clock.runFor(5000)
  await answers.deliver(0)
  await page.text('#count').toBe('1')
  await page.clock.runFor(999)
  expect(page.posts).toHaveLength(1)
  await page.clock.runFor(1)
  await answers.deliver(1)
  await page.text('#count').toBe('2')

  await page.uncheck('#on')
  await page.clock.runFor(5000)
  await page.check('#on')
  await page.click('#remove')
  await page.clock.runFor(5000)
  expect(page.posts).toHaveLength(2)
})

describe('PostBack.Update', () => {
  test('replaces its element, with new resources and branches, and keeps typing', async () => {
    const scripts = []
    const before = (page) =>
      page.on('response', (it) => it.url().endsWith('.js') && scripts.push(it.text()))
    const page = await open(`${app.url}/update`, { before })
    expect((await Promise.all(scripts)).join()).not.toContain('odd-only')
    const old = await page.$('#part')
    const release = await page.holdAnswers()
    await page.click('#add')
    await page.fill('#name', 'mine')
    await page.press('#name', 'ArrowLeft')
    release()
    await page.text('#part b').toBe('1')
    await page.keyboard.type('!')
    await page.value('#name').toBe('min!e')
    expect(await old.evaluate((element) => element.isConnected)).toBe(false)
    expect(await page.getAttribute('#part', 'title')).toBe('n1')
    await page.text('#fixed').toBe('0')
    // The server's list has turned round, but these rows are outside the updated elements.
    await page.texts('#outer p').toEqual(['a1', 'b1'])

    await page.click('#odd')
    await page.text('#log').toBe('ODD')
    await page.click('#add')
    await page.text('#later').toBe('2')
    expect(await page.locator('#odd').count()).toBe(0)
  })

  test('loses no command that waits inside it', async () => {
    const page = await open(`${app.url}/update`)
    const release = await page.holdAnswers()
    await page.click('#add')
    for (const link of await page.locator('#rows a').all()) await link.click()
    release()
    await page.text('#log').toBe('one,two')
    await page.text('#part b').toBe('1')
  })
})

test('mistakes are reported where they stand', async () => {
  const lines = [
    [`<div PostBack.Concurrency="Later" />`, /Default, Deny, Queue/],
    [
      `<div PostBack.Debounce="5"><a Events.Click={command: go()} /></div>`,
      /no command for PostBack.Debounce/,
    ],
    [`<a Events.Click={command: go()} PostBack.Debounce="-1" />`, /cannot be negative/],
    [
      `<a Events.Click={command: go()}><PostBack.Handlers><dot:SuppressPostBackHandler EventName="Clik" /></PostBack.Handlers></a>`,
      /no command for the event `Clik`/,
    ],
    [
      `<a Events.Click={command: go()}><PostBack.Handlers><dot:Literal Text="x" /></PostBack.Handlers></a>`,
      /ConfirmPostBackHandler/,
    ],
    [`<dot:ConfirmPostBackHandler Message="x" />`, /postback handler/],
    [`<dot:Timer Command={command: go()} Interval="0" />`, /more than 0/],
    [
      `<dot:Timer Command={command: go()} Interval="5" PostBack.Update="true" />`,
      /renders no element/,
    ],
    [`<dot:UpdateProgress IncludedQueues="a" ExcludedQueues="b" />`, /both IncludedQueues and/],
  ]
  const found = await diagnosticsOf({
    'model.ts': 'export class Model { go() {} }',
    'views/index.dothtml': ['@viewModel Model', ...lines.map(([line]) => line)].join('\n'),
  })
  expect(found.map(({ line, message }) => [line, message]).sort(([a], [b]) => a - b)).toEqual(
    lines.map(([, message], index) => [index + 2, expect.stringMatching(message)]),
  )
})
