import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { JSDOM } from 'jsdom'
import { expect, test } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { diagnosticsOf, useApp } from '../support/app.js'
import { Session } from '../support/session.js'

const app = useApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      autoUI: { metadata: [({ name }) => (name === 'provided' ? { hint: 'richText' } : undefined)] },
    })`,
  'app/pages.ts': `
    import { IsNotEmpty } from 'class-validator'
    import { AllowStaticCommand, Protect, ProtectMode, UIHint } from 'dotwire'
    export class Article {
      @UIHint('richText') hinted: string | null = ''
      provided = ''
      bound = ''
      plain = ''
    }
    export class Comment { bound = ''; author = '' }
    export class Sealed {
      @Protect(ProtectMode.SignData) id = 7
      @UIHint('richText') text = ''
    }
    export interface HasBody { body: string }
    export class Page {
      article = new Article()
      comment = new Comment()
      rows = [new Sealed()]
      wrapped = { body: '' }
      seen = ''
      load() { this.seen = JSON.stringify([this.article, this.comment, this.rows, this.wrapped]) }
      save() {}
    }
    export class Required {
      @IsNotEmpty() @UIHint('richText') text = ''
      save() {}
    }
    export class Plain { text = '' }
    export class Calls {
      @AllowStaticCommand() static whole(article: Article) { return JSON.stringify(article) }
      @AllowStaticCommand() static texts(a: string, b: string | null, c: string) { return JSON.stringify([a, b, c]) }
      @AllowStaticCommand() static shaped(a: { bound: string; plain: string }, b: { html: string }) { return JSON.stringify([a, b]) }
    }`,
  'views/controls/Body.dotcontrol': `@viewModel object
    @property HasBody Item
    <dot:RichTextEditor Html="{value: _control.Item.body}" />`,
  'views/index.dothtml': `@viewModel Page
    <dot:RichTextEditor Html="{value: article.bound}" />
    <cc:Body Item="{value: wrapped}" />
    <dot:Button Text="Save" Click="{command: save()}" />
    <dot:Button Click="{staticCommand: seen = Calls.whole(article)}" />
    <dot:Button Click="{staticCommand: var html = article.hinted; seen = Calls.texts(article.bound.trim(), html, article.plain)}" />
    <dot:Button Click="{staticCommand: seen = Calls.shaped(article, { html: article.hinted ?? '' })}" />`,
  'views/no-editor.dothtml': `@viewModel Page
    <dot:Button Click="{command: save()}" />`,
  'views/required.dothtml': `@viewModel Required
    <dot:Button Click="{command: save()}" />`,
  'views/form.dothtml': `@viewModel Page
    <auto:Form DataContext="{value: article}" />
    <dot:Button Click="{command: save()}" />`,
  'views/plain.dothtml': `@viewModel Plain
    <dot:HtmlLiteral Html="{value: text}" />`,
})

const DIRTY = '<p onclick="go()">a<script>go()</script><img src=x onerror=go()></p>'
const CLEAN = '<p>a</p>'
const article = (hinted, provided, bound, plain) => ({ hinted, provided, bound, plain })
const ALL_DIRTY = article(DIRTY, DIRTY, DIRTY, DIRTY)

test('hinted and bound members are clean before the app sees them, in a patch and in a whole state', async () => {
  const session = await Session.open(app.url)
  const [row] = session.state.rows
  const patch = {
    article: ALL_DIRTY,
    comment: { bound: DIRTY },
    rows: { 0: { text: DIRTY } },
    wrapped: { body: DIRTY },
  }
  const state = {
    ...session.state,
    ...patch,
    comment: { bound: DIRTY, author: '' },
    rows: [{ ...row, text: DIRTY }],
  }
  for (const fields of [{ patch }, { state }, {}]) {
    expect((await session.command('save()', fields)).status).toBe(200)
    const expected = [
      article(CLEAN, CLEAN, CLEAN, DIRTY),
      { bound: DIRTY, author: '' },
      [{ id: 7, text: CLEAN }],
      { body: CLEAN },
    ]
    expect(JSON.parse(session.state.seen)).toEqual(expected)
    const { comment, rows, wrapped } = session.state
    expect([session.state.article, comment, rows, wrapped]).toMatchObject(expected)
  }
})

test('a hint holds on a page without an editor', async () => {
  const session = await Session.open(new URL('/no-editor', app.url).href)
  await session.command('save()', { patch: { article: ALL_DIRTY } })
  expect(session.state.article).toEqual(article(CLEAN, CLEAN, DIRTY, DIRTY))
})

test('a generated form has an editor for each hinted member, and cleans only those', async () => {
  const session = await Session.open(new URL('/form', app.url).href)
  expect(session.html.match(/role="textbox"/g)).toHaveLength(2)
  await session.command('save()', { patch: { article: ALL_DIRTY } })
  expect(session.state.article).toEqual(article(CLEAN, CLEAN, DIRTY, DIRTY))
})

test('arguments of static commands are clean, under whatever type they arrive', async () => {
  const session = await Session.open(app.url)
  const call = async (method, ...args) => {
    const binding = method === 'texts' ? 'var html' : `seen = Calls.${method}`
    return JSON.parse((await session.call(binding, args)).result)
  }
  expect(await call('whole', ALL_DIRTY)).toEqual(article(CLEAN, CLEAN, CLEAN, DIRTY))
  expect(await call('texts', DIRTY, DIRTY, DIRTY)).toEqual([CLEAN, CLEAN, DIRTY])
  expect(await call('shaped', { bound: DIRTY, plain: DIRTY }, { html: DIRTY })).toEqual([
    { bound: CLEAN, plain: DIRTY },
    { html: CLEAN },
  ])
})

async function cleaner() {
  const session = await Session.open(new URL('/no-editor', app.url).href)
  return async (hinted) => {
    await session.command('save()', { patch: { article: { hinted } } })
    return session.state.article.hinted
  }
}

test('only what the editor can make is kept', async () => {
  const clean = await cleaner()
  for (const [html, expected] of [
    ['<a href="javascript:go()">a</a>', 'a'],
    ['<a href=" &#106;ava&Tab;script:go()">a</a>', 'a'],
    ['<a href="data:text/html,x">a</a>', 'a'],
    [
      '<a href="mailto:a@example.com" target=_top class=x>a</a>',
      '<a href="mailto:a@example.com">a</a>',
    ],
    ["<a href='/x\"y'>a</a>", '<a href="/x&quot;y">a</a>'],
    ['<B data-bind="text: 1" style="top:0">a</B><!-- ko if: x -->', '<strong>a</strong>'],
    ['<svg><style><img src=x onerror=go()></style></svg>a<iframe src=/x>b</iframe>', 'a'],
    [
      '<ol start="2" type="a" reversed><li>a<li>b',
      '<ol start="2" type="a"><li>a</li><li>b</li></ol>',
    ],
    ['<div>a</div><li>b</li><p>c</p>', 'a b <p>c</p>'],
    ['<p>a&nbsp;&lt;b&gt;<br></p><hr>', '<p>a&nbsp;&lt;b&gt;<br></p><hr>'],
    [`${'<b>'.repeat(5000)}a<script`, 'a&lt;script'],
    [null, null],
  ])
    expect(await clean(html), html?.slice(0, 80)).toBe(expected)
})

test('any tag soup comes out harmless, stable and inside its wrapper', async () => {
  const clean = await cleaner()
  const tags = 'p h2 h3 ul li a em pre div blockquote table td script svg textarea hr img form'
  const piece = fc.constantFrom(
    ...tags.split(' ').flatMap((tag) => [`<${tag} href="/x" onclick="go()">`, `</${tag}>`]),
    ...'x y < " <!-- --> &lt;'.split(' '),
  )
  const { body } = new JSDOM().window.document
  const holds = async (pieces) => {
    const html = await clean(pieces.join(''))
    expect(await clean(html)).toBe(html)
    body.innerHTML = `<ul><li><div>${html}</div></li></ul>`
    expect(body.querySelector('div').innerHTML).toBe(html)
    expect(body.querySelector('script, svg, img, form, table, [onclick]')).toBe(null)
  }
  const soup = fc.array(piece, { maxLength: 25, size: 'max' })
  await fc.assert(fc.asyncProperty(soup, holds), { seed: 4, numRuns: 100 })
})

test('markup without text does not pass for a value', async () => {
  const session = await Session.open(new URL('/required', app.url).href)
  const save = (text) => session.command('save()', { patch: { text } })
  expect((await save('<p>&nbsp;<br><script>go()</script></p>')).invalid).toHaveLength(1)
  expect((await save('<p>a</p>')).invalid).toBeUndefined()
})

test('only pages with rich text import the sanitiser', () => {
  const folder = join(app.root, '.dotwire')
  const modules = readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.mjs'))
    .map((path) => readFileSync(join(folder, path), 'utf8'))
  const importsIt = (view) =>
    modules.find((text) => text.includes(`view: "views/${view}.dothtml"`)).includes('rich-text/')
  expect([importsIt('required'), importsIt('plain')]).toEqual([true, false])
})

test('a page with an editor works in dotwire/testing', async () => {
  const tested = await startApp(app.root)
  try {
    const page = await openPage(tested, '/')
    await page.click('Save')
    expect(page.state.seen).toContain('"bound":""')
  } finally {
    await tested.close()
  }
})

test('mistakes are reported where they are', async () => {
  const found = await diagnosticsOf({
    'app/page.ts': `import { UploadedFilesCollection } from 'dotwire'
      export class Page { text = ''; texts = ['']; count = 0; photo = new UploadedFilesCollection() }`,
    'views/index.dothtml': `@viewModel Page
      <dot:RichTextEditor Html="{value: text}" Toolbar="bold, itallic" />
      <dot:RichTextEditor Html="{value: texts[0]}" />
      <dot:RichTextEditor Html="{value: count}" />
      <dot:RichTextEditor Html="{value: text + 'x'}" />
      <dot:ImageUpload UploadedFiles="{value: photo}" MaxWidth="0" />
      <dot:ImageUpload UploadedFiles="{value: text}" />`,
  })
  expect(found.map(({ line, message }) => [line, message])).toEqual([
    [2, expect.stringMatching(/no button `itallic`.*`italic`/s)],
    [3, expect.stringContaining('has to name a member')],
    [4, expect.stringContaining('holds a string, not number')],
    [5, expect.stringContaining('it is computed')],
    [6, expect.stringContaining('above zero')],
    [7, expect.stringContaining('needs an UploadedFilesCollection')],
  ])
})
