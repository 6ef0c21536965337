import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { filesIn } from '../support/manual.js'

const app = useApp({
  ...filesIn('docs/client-api.md'),
  'models.ts': `
import { IsNotEmpty } from 'class-validator'
import { AllowStaticCommand, Protect, ProtectMode, ViewModelBase } from 'dotwire'
export class Line { constructor(public text = '', public quantity = 1) {} }
export class Keyed { constructor(public id = 0, public text = '') {} }
export class Order extends ViewModelBase {
  @IsNotEmpty({ message: 'Needed.' }) name = 'ann'
  note: string | null = null
  placed = new Date(0)
  lines = [new Line('tea'), new Line('jam')]
  keyed = [new Keyed(1, 'a'), new Keyed(2, 'b')]
  stock = new Map([['tea', 5]])
  scores: Record<string, number> = { ada: 1 }
  shape: { kind: 'circle'; radius: number } | { kind: 'square'; side: number } = { kind: 'circle', radius: 1 }
  @Protect(ProtectMode.SignData) owner = 'root'
  echoed = ''
  echo() { this.echoed = [this.name, this.placed.getTime(), this.lines.map((line) => line.text)].join('|') }
  fail() { throw new Error('cause') }
  leave() { this.context.redirectToUrl('/plain') }
}
export class Texts {
  @AllowStaticCommand() static upper(text: string) { return text.toUpperCase() }
  @AllowStaticCommand() static fail(): string { throw new Error('cause') }
}`,
  'views/plain.dothtml': `@viewModel Order
<dot:TextBox Text={value: name} /> <dot:Button Text="x" Click={command: echo()} /> <dot:ValidationSummary />`,
  'views/order.dothtml': `@viewModel Order
<dot:TextBox id="name" Text={value: name} />
<dot:Repeater id="lines" DataSource={value: lines}><p><dot:TextBox Text={value: text} /><dot:Validator Value={value: quantity} /></p></dot:Repeater>
<dot:Repeater id="keyed" DataSource={value: keyed}><p>{{value: text}}</p></dot:Repeater>
<dot:ValidationSummary id="errors" />
${['echo', 'fail', 'leave'].map((name) => `<dot:Button id="${name}" Text="x" Click={command: ${name}()} />`).join('\n')}
<dot:Button id="call" Text="x" Click={staticCommand: echoed = Texts.upper(name)} />
<dot:Button id="call-fail" Text="x" Click={staticCommand: echoed = Texts.fail()} />
<p id="echoed">{{value: echoed}}</p>
<dot:InlineScript>window.hasScript = true</dot:InlineScript>`,
})
const open = useBrowser()
const openOrder = () => open(`${app.url}/order`)

test('the manual’s examples work', async () => {
  const page = await open(`${app.url}/cart`)
  await page.click('input')
  await page.text('p').toBe('1 items, coupon WELCOME')
  await expect.poll(() => page.title()).toBe('1 items')

  await page.goto(`${app.url}/careful`)
  for (const word of ['no', 'add']) {
    page.once('dialog', (dialog) => dialog.accept(word))
    await page.click('input')
  }
  await page.text('p').toBe('1 items')
  expect(page.posts).toHaveLength(2)
})

test('a page without a script loads neither the API nor the handlers', async () => {
  const scripts = []
  const before = (page) =>
    page.on('response', (it) => it.url().endsWith('.js') && scripts.push(it.text()))
  const page = await open(`${app.url}/plain`, { before })
  expect(await page.evaluate(() => [typeof dotwire, typeof dotvvm])).toEqual([
    'undefined',
    'undefined',
  ])
  const code = (await Promise.all(scripts)).join()
  expect(code).toContain('applyBindings')
  expect(code).not.toMatch(/patchState|postbackHandlers\./)
})

test('the state is a frozen copy, and changes reach the page and the server', async () => {
  const page = await openOrder()
  const facts = await page.evaluate(async () => {
    const first = dotwire.state
    const announced = []
    dotwire.events.newState.subscribe(({ name }) => announced.push(name))
    const isStable = first === dotvvm.state
    dotwire.patchState({ name: 'x' })
    dotwire.patchState({ name: 5, placed: '1970-01-01T00:00:01.000Z', lines: [{ quantity: '3' }] })
    dotwire.patchState({ scores: { bob: 2 }, shape: { kind: 'square', side: 2 } })
    const { stock, ...second } = dotwire.state
    await new Promise((resolve) => setTimeout(resolve))
    let refusal
    try {
      stock.set('jam', 1)
    } catch (error) {
      refusal = error.name
    }
    return {
      isStable,
      isFrozen: Object.isFrozen(first.lines[0]),
      old: first.name,
      second,
      announced,
      refusal,
    }
  })
  expect(facts).toEqual({
    isStable: true,
    isFrozen: true,
    old: 'ann',
    announced: ['5'],
    refusal: 'TypeError',
    second: {
      name: '5',
      note: null,
      placed: new Date(1000),
      lines: [{ text: 'tea', quantity: 3 }],
      keyed: [
        { id: 1, text: 'a' },
        { id: 2, text: 'b' },
      ],
      scores: { ada: 1, bob: 2 },
      shape: { kind: 'square', side: 2 },
      owner: 'root',
      echoed: '',
    },
  })
  await page.value('#name').toBe('5')
  await page.click('#echo')
  await page.text('#echoed').toBe('5|1000|tea')
  expect(await page.evaluate(() => dotwire.state.echoed)).toBe('5|1000|tea')
})

test('a value that does not fit is named, and nothing changes', async () => {
  const page = await openOrder()
  const [messages, isUnchanged] = await page.evaluate(() => {
    const before = dotwire.state
    const messages = [
      () => dotwire.patchState({ name: 'new', lines: [{ quantity: 'many' }] }),
      () => dotwire.patchState({ nmae: 'x' }),
      () => dotwire.patchState({ name: null }),
      () => dotwire.patchState({ lines: [{}, {}, { text: 'half' }] }),
      () => dotwire.patchState({ lines: { 0: {} } }),
      () => dotwire.patchState(JSON.parse('{"scores":{"__proto__":1}}')),
      () => dotwire.setState({}),
      () => dotwire.updateState(() => {}),
    ].map((change) => {
      try {
        return change()
      } catch (error) {
        return error.message
      }
    })
    return [messages, before === dotwire.state]
  })
  expect(messages).toEqual([
    '`lines[0].quantity` should be a number, but is some other string.',
    '`nmae` is not part of the state.',
    '`name` should be a string, but is null.',
    '`lines[2].quantity` should be a number, but is missing.',
    '`lines` should be an array, but is some other object.',
    '`scores.__proto__` is not part of the state.',
    '`name` should be a string, but is missing.',
    'The state should be an object of type Order, but is missing.',
  ])
  expect(isUnchanged).toBe(true)
})

test('rows, typed text and errors follow their items', async () => {
  const page = await openOrder()
  const keyed = await page.$('#keyed p')
  await page.locator('#lines input').first().fill('typed')
  const [changes, errors] = await page.evaluate(async () => {
    const { validation } = dotwire
    const changes = []
    validation.events.validationErrorsChanged.subscribe(({ allErrors }) =>
      changes.push(allErrors.length),
    )
    validation.addErrors([
      { propertyPath: '/lines/0/quantity', errorMessage: '<b>Few</b>' },
      { propertyPath: '/', errorMessage: 'Whole.' },
    ])
    dotwire.updateState((state) => ({
      ...state,
      lines: state.lines.toReversed(),
      keyed: [
        { id: 2, text: 'B' },
        { id: 1, text: 'A' },
      ],
    }))
    await new Promise((resolve) => setTimeout(resolve))
    return [changes, validation.errors]
  })
  expect(changes).toEqual([2])
  expect(errors.map(({ propertyPath }) => propertyPath)).toEqual(['/lines/1/quantity', '/'])
  await page.texts('#lines p').toEqual(['', '<b>Few</b>'])
  await page.texts('#keyed p').toEqual(['B', 'A'])
  expect(await keyed.evaluate((row) => row.isConnected && row.textContent)).toBe('A')

  await page.evaluate(() => dotwire.validation.removeErrors('/lines'))
  await page.text('#errors').toBe('Whole.')
  for (const propertyPath of ['/lines/5/text', '/nmae', '/constructor']) {
    const adding = page.evaluate((error) => dotwire.validation.addErrors([error]), {
      propertyPath,
      errorMessage: 'x',
    })
    await expect(adding).rejects.toThrow(`The state has no \`${propertyPath}\`.`)
  }
  await page.keyboard.type('!')
  await page.click('#echo')
  await page.text('#echoed').toBe('ann|0|jam,typed!')
  await page.text('#errors').toBe('')
})

test('the observables show the same state, and each has the four members for its part', async () => {
  const page = await openOrder()
  const facts = await page.evaluate(() => {
    const { name, lines, shape } = dotwire.viewModels.root.viewModel
    lines()[0].quantity(0)
    lines.updateState((all) => all.filter((line) => line.quantity > 0))
    shape.patchState({ radius: '4' })
    name.setState('bob')
    let refusal
    try {
      lines.setState([{ text: 'x' }])
    } catch (error) {
      refusal = error.message
    }
    const own = Object.assign(
      ko.pureComputed(() => 1),
      { state: 'mine' },
    )
    return [lines.state, dotwire.state.shape, name(), refusal, own.state]
  })
  expect(facts).toEqual([
    [{ text: 'jam', quantity: 1 }],
    { kind: 'circle', radius: 4 },
    'bob',
    '`lines[0].quantity` should be a number, but is missing.',
    'mine',
  ])
  await page.click('#echo')
  await page.text('#echoed').toBe('bob|0|jam')
})

test('events come in their order, and can cancel a command or handle its failure', async () => {
  const page = await openOrder()
  await page.evaluate(() => {
    window.heard = []
    for (const [name, event] of Object.entries(dotwire.events))
      if (name !== 'newState') event.subscribe(() => heard.push(name))
  })
  const heardAfter = async (button, expected) => {
    if (button) await page.click(button)
    await expect.poll(() => page.evaluate(() => heard)).toEqual(expected)
    await page.evaluate(() => (heard.length = 0))
  }
  const started = ['postbackHandlersStarted', 'postbackHandlersCompleted']
  const rejected = ['postbackRejected', 'afterPostback']
  const applied = [
    'beforePostback',
    'postbackResponseReceived',
    'postbackCommitInvoked',
    'postbackViewModelUpdated',
    'afterPostback',
  ]
  await heardAfter(undefined, ['init', 'initCompleted'])

  await page.evaluate(() => {
    const { beforePostback, afterPostback } = dotwire.events
    const note = ({ sender, commandType }) =>
      (window.notes ??= []).push([sender.id, commandType, dotwire.isPostbackRunning()])
    const never = (details) => (details.cancel = true)
    beforePostback.subscribe(never)
    beforePostback.unsubscribe(never)
    beforePostback.subscribeOnce(() => null.broken)
    for (const event of [beforePostback, afterPostback]) event.subscribeOnce(note)
  })
  await heardAfter('#echo', [...started, ...applied])
  expect(page.problems.splice(0)).toEqual([expect.stringContaining('broken')])

  await page.evaluate(() =>
    dotwire.events.beforePostback.subscribeOnce((details) => (details.cancel = true)),
  )
  await heardAfter('#echo', [...started, 'beforePostback', ...rejected])
  await page.fill('#name', '')
  await heardAfter('#echo', [...started, ...rejected])
  expect(await page.evaluate(() => dotwire.validation.errors)).toEqual([
    { propertyPath: '/name', errorMessage: 'Needed.' },
  ])
  expect(page.posts).toHaveLength(1)
  expect(await page.evaluate(() => notes)).toEqual([
    ['echo', 'postback', true],
    ['echo', 'postback', false],
  ])

  await page.fill('#name', 'bob')
  await heardAfter('#call', [
    ...started,
    'staticCommandMethodInvoking',
    'staticCommandMethodInvoked',
  ])
  await page.evaluate(() =>
    dotwire.events.error.subscribeOnce((details) => (details.handled = true)),
  )
  await heardAfter('#fail', [...started, 'beforePostback', 'afterPostback', 'error'])
  expect(await page.locator('.dotwire-failure').count()).toBe(0)
  await heardAfter('#call-fail', [
    ...started,
    'staticCommandMethodInvoking',
    'staticCommandMethodFailed',
    'error',
  ])
  expect(await page.locator('.dotwire-failure').count()).toBe(1)
  await page.expectFailedRequests(2)

  await page.evaluate(() =>
    dotwire.events.redirect.subscribe(({ url }) => (sessionStorage.url = url)),
  )
  await page.click('#leave')
  await page.waitForURL('**/plain')
  expect(await page.evaluate(() => sessionStorage.url)).toBe('/plain')
})
