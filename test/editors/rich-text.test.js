import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp({
  'app/page.ts': `
    import { IsNotEmpty } from 'class-validator'
    export class Note {
      constructor(public id: number, public text: string | null) {}
    }
    export class Page {
      @IsNotEmpty() body = '<h2>Hello</h2><p style="color: red" onclick="go()">old <b>text</b></p>'
      stored = '<p>first<img src="/x" onerror="go()"></p>'
      notes = [new Note(1, '<li>one</li>')]
      saved = ''
      changes = 0
      isOn = true
      isOpen = false
      save() { this.saved = this.body }
      add() { this.notes.unshift(new Note(this.notes.length + 1, null)) }
      replace() {
        this.body = '<p>new<script>go()</script></p>'
        this.stored = '<style>p { color: red }</style><base href="/x/"><form><input name="nodeType">' +
          '</form><p STYLE="color: red" onclick="go()">style= <a href=" java\\tscript:go()">second</a>' +
          '<a href="/ok" id="x">ok</a><img src="/x" onerror="go()"><svg onload="go()"></svg></p>'
      }
    }`,
  'views/index.dothtml': `@viewModel Page
    <html lang="en"><head><title>Rich text</title></head><body>
    <label for="body">Body</label>
    <dot:RichTextEditor ID="body" class="main" Html="{value: body}" Enabled="{value: isOn}"
      placeholder="Write here" Changed="{staticCommand: changes = changes + 1}" />
    <dot:Button ID="save" Text="Save" Click="{command: save()}" />
    <dot:Button ID="replace" Text="Replace" Click="{command: replace()}" />
    <dot:Button ID="add" Text="Add" Click="{command: add()}" />
    <dot:CheckBox ID="on" Text="On" Checked="{value: isOn}" />
    <dot:Button ID="open" Text="Open" Click="{staticCommand: isOpen = true}" />
    <dot:Validator ID="error" Value="{value: body}" ShowErrorMessageText="true" />
    <p id="html">{{value: body}}</p><p id="saved">{{value: saved}}</p><p id="changes">{{value: changes}}</p>
    <dot:HtmlLiteral ID="stored" Html="{value: stored}" Sanitize="true" />
    <dot:Repeater ID="notes" DataSource="{value: notes}" WrapperTagName="ul">
      <li>
        <dot:RichTextEditor Html="{value: text}" Toolbar="Bold, code" aria-label="Note" />
        <output>{{value: text ?? 'null'}}</output>
      </li>
    </dot:Repeater>
    <dot:ModalDialog Open="{value: isOpen}" aria-label="Edit">
      <dot:RichTextEditor ID="inner" Html="{value: body}" Toolbar="" aria-label="Body" />
    </dot:ModalDialog>
    </body></html>`,
  'views/site.dotmaster': `@viewModel object
    <html><body>
    <a id="to-empty" href="/empty" data-spa>Empty</a> <a id="to-edit" href="/edit" data-spa>Edit</a>
    <dot:SpaContentPlaceHolder ID="Main" />
    </body></html>`,
  'views/empty.dothtml': `@viewModel Page
    @masterPage views/site.dotmaster
    <dot:Content ContentPlaceHolderID="Main"><p id="nothing">Nothing</p></dot:Content>`,
  'views/edit.dothtml': `@viewModel Page
    @masterPage views/site.dotmaster
    <dot:Content ContentPlaceHolderID="Main">
      <dot:RichTextEditor ID="body" Html="{value: body}" /><p id="html">{{value: body}}</p>
    </dot:Content>`,
  'views/literal.dothtml': `@viewModel Page
    <dot:HtmlLiteral Html="{value: stored}" Sanitize="true" />`,
})
const open = useBrowser()

const tool = (name) => `.main [data-tool=${name}]`
const focused = (page) =>
  expect.poll(() =>
    page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.id),
  )

async function clear(page, selector = '#body') {
  await page.click(selector)
  await page.keyboard.press('Control+a')
  await page.keyboard.press('Delete')
}

test('the server renders clean content, which the script adopts without changing the state', async () => {
  const page = await open(app.url, { holdsScripts: true })
  const clean = '<h2>Hello</h2><p>old <strong>text</strong></p>'
  expect(await page.innerHTML('#body')).toBe(clean)
  expect(await page.innerHTML('#stored')).toBe('<p>first</p>')
  await page.texts('#notes > li > .dotwire-rich [role=textbox]').toEqual(['one'])

  await page.loadScripts()
  await page.click('label[for=body]')
  await focused(page).toBe('body')
  expect(await page.innerHTML('#body')).toBe(clean)
  await page.text('#html').toContain('onclick')
  expect(await page.getByRole('textbox', { name: 'Body' }).getAttribute('id')).toBe('body')
  expect(await seriousViolations(page)).toEqual([])

  await page.click('#replace')
  await expect.poll(() => page.innerHTML('#body')).toBe('<p>new</p>')
  expect(await page.innerHTML('#stored')).toBe('<p>style= second<a href="/ok">ok</a></p>')
  expect(await page.getAttribute(tool('undo'), 'aria-disabled')).toBe('true')
  await page.text('#changes').toBe('0')

  await page.uncheck('#on')
  await page.waitForSelector('#body[contenteditable=false][aria-disabled=true]')
  expect(await page.isDisabled(tool('bold'))).toBe(true)
})

test('text is formatted, linked, validated and saved by keyboard', async () => {
  const page = await open(app.url)
  const { keyboard } = page
  await clear(page)
  await page.text('#html').toBe('')
  await page.click('#save')
  await page.text('#error').toMatch(/empty|required/)
  expect(await page.getAttribute('#body', 'aria-invalid')).toBe('true')
  await page.text('#changes').toBe('1')

  await page.click('#body')
  await keyboard.press('Control+Alt+0')
  await keyboard.type('a < b ')
  await keyboard.press('Control+b')
  await keyboard.type('bold')
  expect(await page.getAttribute(tool('bold'), 'aria-pressed')).toBe('true')
  await page.click(tool('bold'))
  await keyboard.press('Shift+Tab')
  await focused(page).toBe('Bold')
  for (const [key, name] of [
    ['ArrowLeft', 'Redo'],
    ['ArrowRight', 'Bold'],
    ['End', 'Redo'],
    ['Home', 'Bold'],
    ['ArrowRight', 'Italic'],
  ]) {
    await keyboard.press(key)
    await focused(page).toBe(name)
  }
  expect(await page.locator('.main [data-tool][tabindex="0"]').count()).toBe(1)
  await keyboard.press('Enter')
  await keyboard.type('it')

  await keyboard.press('Control+k')
  await focused(page).toBe('Link address')
  await keyboard.type('javascript:go()')
  await keyboard.press('Enter')
  await page.text('.main [role=alert]').toContain('Enter a web address')
  expect(await seriousViolations(page)).toEqual([])
  await page.fill('.main input', 'example.com')
  await keyboard.press('Enter')
  await focused(page).toBe('body')
  await page.text('#changes').toBe('1')

  await page.click('#save')
  const start = '<p>a &lt; b <strong>bold</strong><em>it</em>'
  await page.text('#saved').toBe(`${start}<a href="https://example.com">example.com</a></p>`)
  await page.text('#changes').toBe('2')
  expect(await page.getAttribute('#body', 'aria-invalid')).toBe(null)

  await page.click('#body a')
  await page.waitForSelector(`${tool('link')}[aria-pressed=true]`)
  await page.click(tool('link'))
  await page.value('.main input').toBe('https://example.com')
  await page.click('.main >> text=Remove link')
  await page.text('#html').toBe(`${start}example.com</p>`)
})

test('a paste keeps its formatting and breaks no policy, and the server changes nothing in it', async () => {
  const page = await open(app.url, { permissions: ['clipboard-read', 'clipboard-write'] })
  await clear(page)
  await page.keyboard.press('Control+Alt+0')
  const html = `<meta charset="utf-8"><style>p { color: red }</style><base href="/x/">
    <b style="font-weight:normal"><p style="margin:0" onclick="go()"><span style="font-weight:700">B</span>&nbsp;<span
    style='font-style:italic'>I</span><br><a href="javascript:go()">bad</a> <a class="x" target="_top"
    href="https://example.com/?a=1&b=2">good</a><img src="/x" onerror="go()"></p></b><script>go()</script>
    <ol start="3"><li>x</li></ol><hr><blockquote><h1><u>u</u><s>s</s></h1></blockquote><pre>a\n b</pre>`
  await page.locator('#body').evaluate((content, html) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/html', html)
    content.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }))
  }, html)
  const expected =
    '<p><strong>B</strong>&nbsp;<em>I</em><br>bad <a href="https://example.com/?a=1&amp;b=2">good</a></p>' +
    '<ol start="3"><li><p>x</p></li></ol><hr><blockquote><h1><u>u</u><s>s</s></h1></blockquote>' +
    '<pre><code>a\n b</code></pre>'
  await expect.poll(() => page.textContent('#html')).toBe(expected)
  const [answer] = await Promise.all([page.waitForResponse(app.url), page.click('#save')])
  expect((await answer.json()).patch).toEqual({ saved: expected, notes: { 0: { text: 'one' } } })

  // The real clipboard, to which the browser adds computed styles.
  await page.locator('#stored').selectText()
  await page.keyboard.press('Control+c')
  await clear(page)
  await page.keyboard.press('Control+v')
  await page.text('#body').toBe('first')
})

test('typing outlasts a postback, and editors work in rows and in a dialog', async () => {
  const page = await open(app.url)
  const release = await page.holdAnswers()
  await page.click('#replace')
  await clear(page)
  await page.keyboard.type('mine')
  release()
  await page.text('#stored').toContain('second')
  await page.keyboard.type('!')
  await page.text('#body').toBe('mine!')

  await page.click('#add')
  await page.texts('#notes [role=textbox]').toEqual(['', 'one'])
  const first = '#notes > li:first-of-type'
  await page.click(`${first} [role=textbox]`)
  await page.click(`${first} [aria-label=Code]`)
  await page.keyboard.type('x')
  await page.texts('#notes output').toEqual(['<p><code>x</code></p>', 'one'])
  await page.keyboard.press('Control+z')
  await page.texts('#notes output').toEqual(['null', 'one'])

  await page.click('#open')
  await page.click('#inner')
  await page.keyboard.type('?')
  await page.text('#body').toBe('mine!?')
  await page.keyboard.press('Control+k')
  await page.keyboard.press('Escape')
  await focused(page).toBe('Body')
  expect(await page.isVisible('dialog')).toBe(true)
  await page.keyboard.press('Escape')
  await page.waitForSelector('dialog', { state: 'hidden' })
})

test('an editor comes and goes with SPA navigation', async () => {
  const page = await open(new URL('/empty', app.url).href)
  await page.evaluate(() => (window.isSameDocument = true))
  for (const text of ['one', 'two']) {
    await page.click('#to-edit')
    const content = await page.waitForSelector('#body[contenteditable=true]')
    const editor = await content.getProperty('editor')
    await clear(page)
    await page.keyboard.type(text)
    await page.text('#html').toContain(`>${text}</`)
    await page.click('#to-empty')
    await page.waitForSelector('#nothing')
    expect(await editor.evaluate(({ isDestroyed }) => isDestroyed)).toBe(true)
  }
  expect(await page.evaluate(() => window.isSameDocument)).toBe(true)
})

test('only a page with an editor loads the library', async () => {
  const loadsIt = async (path) => {
    const html = await (await fetch(new URL(path, app.url))).text()
    const scripts = [...html.matchAll(/"([^"]+\.js)"/g)].map(async ([, source]) =>
      (await fetch(new URL(source, app.url))).text(),
    )
    return (await Promise.all(scripts)).join().includes('ProseMirror')
  }
  expect([await loadsIt('/'), await loadsIt('/literal')]).toEqual([true, false])
})
