import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { filesIn } from '../support/manual.js'

const app = useApp({
  ...filesIn('docs/commands.md'),
  'models.ts': `
import { IsEmail } from 'class-validator'
import { AllowStaticCommand, ViewModelBase } from 'dotwire'
import { Labels } from './counter.js'

let writes = 0
export class Editor extends ViewModelBase {
  name = ''
  note = ''
  count = 0
  isOpen = true
  tags = ['a', 'b']
  log: string[] = []
  save() { this.log.push('save ' + this.name) }
  mark() { this.log.push('mark') }
  search() { this.log.push('search ' + this.note) }
  overwrite() { this.name = 'server'; this.note = 'server'; this.count = 7; this.mark() }
  shout() { this.name = this.name.toUpperCase(); this.tags = this.tags.map((tag) => tag.toUpperCase()) }
  close() { this.isOpen = false }
  write() { this.count = ++writes }
  fail() { this.name = 'half done'; throw new Error('secret cause') }
  leave() { this.context.redirectToUrl('/done') }
}

export class Contact { @IsEmail({}, { message: 'Bad address.' }) email = '' }
export class Row { constructor(public id = 0, public text = '') {} }
export class Calls {
  name = 'a'
  count = 1
  log = ''
  contact = new Contact()
  words = ['x', 'y']
  rows = [new Row(1, 'one'), new Row(2, 'two')]

}
export class Texts {
  @AllowStaticCommand() static upper(text: string) { return text.toUpperCase() }
  @AllowStaticCommand() static async twice(value: number) { return value * 2 }
  @AllowStaticCommand() static invite(contact: Contact) { return 'invited ' + contact.email }
  @AllowStaticCommand() static loud(labels: Labels, count: number) { return labels.describe(count) + '!' }
  @AllowStaticCommand() static fail(): string { throw new Error('no') }
}
export class Nothing {}`,
  'views/done.dothtml': '@viewModel Nothing\n<h1>Done</h1>',
  'views/editor.dothtml': `@viewModel Editor
<form>
  <dot:TextBox id="name" Text={value: name} />
  <dot:TextBox id="note" Text={value: note} />
  <dot:TextBox id="count" Text={value: count} />
  <dot:Button id="save" Text="Save" IsSubmitButton Click={command: save()} />
</form>
<dot:TextBox id="search" Text={value: note} TextInput={command: search()} />
<dot:TextBox id="optional" Text={value: note} IncludeInPage={value: isOpen} />
<dot:CheckBox id="open" Checked={value: isOpen} />
<dot:Repeater id="tags" DataSource={value: tags}><dot:TextBox Text={value: _this} /></dot:Repeater>
${['mark', 'overwrite', 'shout', 'close', 'write', 'fail', 'leave']
  .map((name) => `<dot:Button id="${name}" Text="${name}" Click={command: ${name}()} />`)
  .join('\n')}
<dot:Button id="cancel" Text="Cancel" Click={command: mark()} Validation.Enabled="false" />
<p id="log">{{value: log.join(', ')}}</p>
<p id="state">{{value: name}}|{{value: note}}|{{value: tags.join()}}</p>
<p id="busy">{{value: _page.IsPostbackRunning ? 'busy' : 'idle'}}</p>`,
  'views/calls.dothtml': `@viewModel Calls
@service labels = Labels
<div Validator.InvalidCssClass="invalid">
  <dot:TextBox id="name" Text={value: name} />
  <dot:TextBox id="count" Text={value: count} Validator.Value={value: count} />
  <dot:TextBox id="email" Text={value: contact.email} Validator.Value={value: contact.email} />
</div>
<dot:ValidationSummary id="summary" />
<dot:Button id="local" Text="x" Click={staticCommand: count += 1; log = name + count} />
<dot:Button id="several" Text="x" Click={staticCommand: name = Texts.upper(name); count = Texts.twice(count).Result; log = name + count} />
<dot:Button id="append" Text="x" Click={staticCommand: log += Texts.upper(name)} />
<dot:Button id="twice" Text="x" Click={staticCommand: count = Texts.twice(count).Result} />
<dot:Button id="invite" Text="x" Click={staticCommand: log = Texts.invite(contact)} />
<dot:Button id="fail" Text="x" Click={staticCommand: name = Texts.fail(); log = 'went on'} />
<dot:Button id="reverse" Text="x" Click={staticCommand: rows.reverse(); words.reverse()} />
<dot:Button id="loud" Text="x" Click={staticCommand: log = Texts.loud(labels, count)} />
<dot:Repeater id="words" DataSource={value: words}><dot:LinkButton Text={value: _this} Click={staticCommand: _this = Texts.upper(_this)} /></dot:Repeater>
<dot:Button id="shift" Text="x" Click={staticCommand: rows.shift()} />
<dot:Repeater id="rows" DataSource={value: rows}>
  <p><b>{{value: text}}</b>
  <dot:LinkButton class="upper" Text="x" Click={staticCommand: text = Texts.upper(text); _root.log = text} />
  <dot:LinkButton class="take" Text="x" Click={staticCommand: _root.rows = _root.rows.filter(row => row.id !== id); _root.log = Texts.upper(text)} /></p>
</dot:Repeater>
<p id="log">{{value: log}}</p>
<p id="busy">{{value: _page.IsPostbackRunning ? 'busy' : 'idle'}}</p>`,
})
const open = useBrowser()
const editor = () => open(`${app.url}/editor`)
const calls = () => open(`${app.url}/calls`)
const idle = (page) => page.text('#busy').toBe('idle')
/** Clicks without taking the focus. */
const trigger = (page, selector) => page.dispatchEvent(selector, 'click')

test('the manual’s example works', async () => {
  const page = await open(`${app.url}/counter`)
  await page.click('text=Add')
  await page.click('text=Describe')
  await page.texts('p:visible').toEqual(['1 one click'])
  await page.click('text=Reset')
  await page.texts('p:visible').toEqual(['0'])
})

describe('the queue', () => {
  test('runs one command at a time, in order, each with the state of its turn', async () => {
    const page = await editor()
    const release = await page.holdAnswers()
    await page.click('#mark')
    await page.click('#save')
    await page.fill('#name', 'late')
    await page.text('#busy').toBe('busy')
    expect(page.posts).toHaveLength(1)
    release()
    await page.text('#log').toBe('mark, save late')
    await idle(page)
  })

  test('ignores a second click while the first runs or waits, and not afterwards', async () => {
    const page = await editor()
    const release = await page.holdAnswers()
    await page.dblclick('#mark')
    await page.dblclick('#save')
    release()
    await idle(page)
    await page.text('#log').toBe('mark, save')
    await page.click('#mark')
    await page.text('#log').toBe('mark, save , mark')
  })

  test('Enter in a form writes once, with the focused text', async () => {
    const page = await editor()
    const release = await page.holdAnswers()
    await page.locator('#name').pressSequentially('Ada\n\n')
    release()
    await page.text('#log').toBe('save Ada')
    await idle(page)
    expect(page.posts).toHaveLength(1)
    expect(page.url()).toBe(`${app.url}/editor`)
  })

  test('merges waiting change events into the latest', async () => {
    const page = await editor()
    const release = await page.holdAnswers()
    await page.locator('#search').pressSequentially('abcd')
    release()
    await page.text('#log').toBe('search a, search abcd')
    await idle(page)
    expect(page.posts).toHaveLength(2)
  })

  test('sends only what changed', async () => {
    const page = await editor()
    await page.fill('#name', 'Ada')
    await page.click('#save')
    await page.text('#log').toBe('save Ada')
    await page.click('#mark')
    await page.text('#log').toBe('save Ada, mark')
    expect(page.posts.map((body) => JSON.parse(body).patch)).toEqual([{ name: 'Ada' }, undefined])
  })
})

describe('merging', () => {
  test.each([
    ['left', (page) => page.locator('#name').blur()],
    ['still focused', () => {}],
  ])('a field that was edited meanwhile and %s wins, and is sent next', async (_, finish) => {
    const page = await editor()
    const release = await page.holdAnswers()
    await page.click('#overwrite')
    await page.fill('#name', 'mine')
    await finish(page)
    release()
    await page.value('#note').toBe('server')
    await page.value('#name').toBe('mine')
    await page.click('#save')
    await page.text('#log').toBe('mark, save mine')
  })

  test('an item of a list of scalars that both sides edit keeps the user’s text', async () => {
    const page = await editor()
    const release = await page.holdAnswers()
    await page.click('#shout')
    await page.fill('#tags input:first-of-type', 'mine')
    await page.locator('#name').focus()
    release()
    await page.text('#state').toBe('||mine,B')
  })

  test('the caret stays where it is when the server rewrites the focused text', async () => {
    const page = await editor()
    await page.locator('#name').pressSequentially('abcd')
    await page.keyboard.press('ArrowLeft')
    await trigger(page, '#shout')
    await page.value('#name').toBe('ABCD')
    await page.keyboard.type('-')
    await page.value('#name').toBe('ABC-D')
  })

  test('a composition goes on through an answer, and TextInput sees its result', async () => {
    const page = await editor()
    const devtools = await page.context().newCDPSession(page)
    const compose = (text) =>
      devtools.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 })
    await page.focus('#search')
    await compose('に')
    await trigger(page, '#overwrite')
    await page.value('#name').toBe('server')
    await page.value('#search').toBe('に')
    await page.keyboard.insertText('日')
    await page.value('#search').toBe('日')
    await page.text('#log').toMatch(/search 日$/)
  })

  test('text is kept when an answer takes its input away', async () => {
    const page = await editor()
    const release = await page.holdAnswers()
    await page.click('#close')
    await page.locator('#optional').pressSequentially('draft')
    release()
    await page.waitForSelector('#optional', { state: 'detached' })
    await page.value('#note').toBe('draft')
  })

  test('a command without validation resets unreadable text, but not newer text', async () => {
    const page = await editor()
    await page.fill('#count', 'old')
    await page.click('#cancel')
    await page.value('#count').toBe('0')

    const release = await page.holdAnswers()
    await page.click('#cancel')
    await page.fill('#count', '1x')
    await page.focus('#name')
    release()
    await page.text('#log').toBe('mark, mark')
    await page.value('#count').toBe('1x')
  })
})

describe('failures', () => {
  test('a server error shows, keeps the input, empties the queue and changes nothing', async () => {
    const page = await editor()
    await page.fill('#name', 'Ada')
    const release = await page.holdAnswers()
    await page.click('#fail')
    await page.click('#mark')
    release()
    await page.expectFailedRequests()
    await idle(page)
    expect(await page.textContent('[role=alert]')).not.toContain('secret')
    await page.value('#name').toBe('Ada')

    await trigger(page, '#save')
    await page.text('#log').toBe('save Ada')
    await page.texts('[role=alert]').toEqual([])
  })

  test('a lost answer shows an error, and the write is not replayed', async () => {
    const page = await editor()
    await page.fill('#name', 'Ada')
    const loseAnswer = async (route) => {
      await route.fetch()
      await route.abort()
    }
    await page.route('**/editor', loseAnswer, { times: 1 })
    await page.click('#write')
    await page.text('[role=alert]').toContain('the command may have run')
    await page.expectFailedRequests()
    await idle(page)
    await page.click('text=Dismiss')
    await page.click('#write')
    await page.value('#count').toBe('2')
    await page.value('#name').toBe('Ada')
  })

  test('a proxy’s HTML error page is reported by its status', async () => {
    const page = await editor()
    await page.route('**/editor', (route) => route.fulfill({ status: 502, body: '<h1>Oops</h1>' }))
    await page.click('#mark')
    await page.text('[role=alert]').toContain('(502)')
    await page.expectFailedRequests()
  })

  test('a stale CSRF cookie is renewed, and the command runs once', async () => {
    const page = await editor()
    await page.context().clearCookies()
    await page.fill('#name', 'Ada')
    await page.click('#save')
    await page.text('#log').toBe('save Ada')
    await page.expectFailedRequests()
  })

  test('a token that stays stale is retried only once', async () => {
    const page = await editor()
    const json = { error: 'stale_token', message: 'Stale.', token: 'next' }
    await page.route('**/editor', (route) => route.fulfill({ status: 403, json }))
    await page.click('#mark')
    await page.text('[role=alert]').toContain('Stale.')
    await page.expectFailedRequests(2)
    expect(page.posts).toHaveLength(2)
  })

  test('after a restart the whole state is sent once, and diffs again afterwards', async () => {
    const page = await editor()
    await page.click('#mark')
    await page.text('#log').toBe('mark')
    await app.serve()
    await page.fill('#name', 'Ada')
    await page.click('#save')
    await page.text('#log').toBe('mark, save Ada')
    await page.click('#mark')
    await page.text('#log').toBe('mark, save Ada, mark')
    expect(page.posts.map((body) => 'state' in JSON.parse(body))).toEqual([
      false,
      false,
      true,
      false,
    ])
  })

  test('a redirect empties the queue, and Back gives a working page whose fields match the state', async () => {
    const page = await editor()
    await page.fill('#name', 'Ada')
    const release = await page.holdAnswers()
    await page.uncheck('#open')
    await page.click('#leave')
    await page.click('#mark')
    release()
    await page.waitForURL('**/done')
    expect(page.posts).toHaveLength(1)

    await page.goBack()
    await idle(page)
    await page.value('#name').toBe('')
    expect(await page.isChecked('#open')).toBe(true)
    await page.click('#save')
    await page.text('#log').toBe('save')
  })
})

describe('static commands', () => {
  test('one without a server call sends nothing, and sees the focused text', async () => {
    const page = await calls()
    await page.locator('#name').pressSequentially('b')
    await trigger(page, '#local')
    await page.text('#log').toBe('ba2')
    expect(page.posts).toEqual([])
  })

  test('statements run in order, and only arguments travel', async () => {
    const page = await calls()
    await page.click('#several')
    await page.text('#log').toBe('A2')
    expect(page.posts.map((body) => JSON.parse(body).args)).toEqual([['a'], [1]])
  })

  test('a second click is ignored only if its arguments are the same', async () => {
    const page = await calls()
    const release = await page.holdAnswers()
    await page.dblclick('#append')
    await page.fill('#name', 'b')
    await page.dblclick('#append')
    release()
    await idle(page)
    await page.text('#log').toBe('AB')
  })

  test('a failed call ends the statements', async () => {
    const page = await calls()
    await page.click('#fail')
    await page.expectFailedRequests()
    await page.waitForSelector('[role=alert]')
    await page.value('#name').toBe('a')
    await page.text('#log').toBe('')
  })

  test('a result follows its item', async () => {
    const page = await calls()
    const release = await page.holdAnswers()
    await page.click('.upper >> nth=0')
    await page.click('#reverse')
    release()
    await page.texts('#rows b').toEqual(['two', 'ONE'])
  })

  test('a result follows a scalar item too', async () => {
    const page = await calls()
    const release = await page.holdAnswers()
    await page.click('#words a >> nth=0')
    await page.click('#reverse')
    release()
    await idle(page)
    expect(await page.locator('#words a').allTextContents()).toEqual(['y', 'X'])
  })

  test('a service that is an argument stays on the server', async () => {
    const page = await calls()
    await page.click('#loud')
    await page.text('#log').toBe('one click!')
    expect(JSON.parse(page.posts[0]).args).toEqual([1])
  })

  test('a result is dropped if its item is gone', async () => {
    const page = await calls()
    const release = await page.holdAnswers()
    await page.click('.upper >> nth=0')
    await page.click('#shift')
    release()
    await idle(page)
    await page.texts('#rows b').toEqual(['two'])
    await page.text('#log').toBe('')
  })

  test('a command that removes its own item runs to its end', async () => {
    const page = await calls()
    await page.click('.take >> nth=0')
    await page.text('#log').toBe('ONE')
    await page.texts('#rows b').toEqual(['two'])
  })

  test('an argument’s errors land on the field that it came from, until it is right', async () => {
    const page = await calls()
    await page.click('#invite')
    await page.waitForSelector('#email.invalid')
    await page.texts('#summary li').toEqual(['Bad address.'])
    await page.fill('#email', 'a@example.com')
    await page.click('#invite')
    await page.text('#log').toBe('invited a@example.com')
    await page.texts('.invalid, #summary li').toEqual([])
  })

  test('unreadable text in an argument stops the call', async () => {
    const page = await calls()
    await page.fill('#count', 'many')
    await page.click('#twice')
    await page.waitForSelector('#count.invalid')
    expect(page.posts).toEqual([])
  })
})
