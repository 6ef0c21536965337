import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { dotwire } from '../support/app.js'
import { useEditor } from './editor.js'

const PAGE = 'shop/views/index.dothtml'
const MASTER = 'shop/views/site.dotmaster'
const CARD = 'shop/views/controls/card.dotcontrol'
const MODULE = 'shop/app/home.ts'

const page = (content) =>
  `@viewModel Home\n@masterPage site.dotmaster\n<dot:Content ContentPlaceHolderID="Main">${content}</dot:Content>`

const editor = useEditor({
  [MODULE]: `import { Base } from '../../shared/base'\nexport class Home extends Base { title = '' }`,
  [PAGE]: page('{{value: title}} {{value: count}} <cc:Card Text="a" />'),
  [MASTER]: '@viewModel object\n<dot:ContentPlaceHolder ID="Main" />',
  [CARD]: '@viewModel object\n@property string Text\n{{value: _control.Text}}',
  'shared/base.ts': 'export class Base { count = 0 }',

  'faulty/app/a.ts': 'export class A {\r\n  n: number = "😀"\r\n}',
  'faulty/views/a.dothtml':
    '\uFEFF@viewModel A\r\n😀 {{value: m}}\r\n<dot:Buton />\r\n<dot:RouteLink RouteName="b" Foo="" />',

  'scripts/views/index.dothtml': '@viewModel object\n@js ./page.js\n<p />',
  'scripts/views/page.js': `import 'missing-package'\nexport default () => ({})`,

  'library/app/book.ts': `import { MaxLength } from 'class-validator'
import { Entity } from 'dotwire/entities'
@Entity()
export class Book { id!: number; @MaxLength(20) title = '' }
export class Home { book = new Book() }
`,
  'library/views/index.dothtml': '@viewModel Home\n{{value: book.title}}',

  'configured/dotwire.config.ts': `console.log('loaded')\nexport default { controls: { ui: 'gone' } }`,
  'configured/views/index.dothtml': '@viewModel object\n<p>',
})

const eventually = (path) => expect.poll(() => editor.problemsIn(path), { timeout: 30_000 })

test.each(['faulty/views/a.dothtml', 'scripts/views/index.dothtml'])(
  'the app of %s has the diagnostics of `dotwire check`, in files that are not open too',
  async (view) => {
    const app = view.split('/')[0]
    await editor.check(view)
    const { stdout } = await dotwire(['check', join(editor.root, app), '--json'])
    const published = () =>
      [...editor.published]
        .filter(([path]) => path.startsWith(app))
        .sort(([a], [b]) => a.localeCompare(b))
        .flatMap(([path, { diagnostics }]) =>
          diagnostics.map(({ range: { start }, severity, code, message }) => ({
            file: path.slice(app.length + 1),
            line: start.line + 1,
            column: start.character + 1,
            severity: ['error', 'warning'][severity - 1],
            code,
            message,
          })),
        )
    expect(JSON.parse(stdout)).not.toEqual([])
    await expect.poll(published, { timeout: 30_000 }).toEqual(JSON.parse(stdout))
  },
)

test('ranges count UTF-16 units, across CRLF and after a byte order mark', async () => {
  const text = '\uFEFF@viewModel Nope\r\n<p>\r\n😀😀 <dot:Buton /></p>'
  expect(await editor.check(PAGE, text)).toEqual(['type_unknown Nope', 'control_unknown dot:Buton'])
})

test('follows the text of an unsaved view, and forgets it when that is closed', async () => {
  expect(await editor.check(PAGE)).toEqual([])
  expect(await editor.check(PAGE, page('{{value: titel}}'))).toEqual(['member_unknown titel'])
  await editor.closeAll()
  await eventually(PAGE).toEqual([])
})

test.each([
  [MODULE, ['title', 'heading'], 'member_unknown title'],
  ['shared/base.ts', ['count', 'total'], 'member_unknown count'],
  [MASTER, ['Main', 'Body'], 'slot_unknown ContentPlaceHolderID="Main"'],
  [CARD, [/Text/g, 'Texts'], 'property_unknown Text'],
])('a page that is not open follows an unsaved %s', async (path, replacement, problem) => {
  await editor.check(MODULE)
  await editor.check(path, editor.textOf(path).replace(...replacement))
  expect(editor.problemsIn(PAGE)).toEqual([problem])
  await editor.closeAll()
  await eventually(PAGE).toEqual([])
})

test('follows files that change, come and go on disk', async () => {
  await editor.check(PAGE, page('{{value: title}} <cc:Badge />'))
  editor.write({ 'shop/views/controls/badge.dotcontrol': '@viewModel object\nNew' })
  await eventually(PAGE).toEqual([])

  const saved = editor.textOf(MODULE)
  editor.write({ [MODULE]: saved.replace('title', 'heading') })
  await eventually(PAGE).toEqual(['member_unknown title'])

  editor.write({ [MODULE]: saved })
  rmSync(join(editor.root, 'shop/views/controls/badge.dotcontrol'))
  await eventually(PAGE).toEqual(['control_unknown cc:Badge'])
})

test('checks a view that has never been saved', async () => {
  const problems = await editor.check('shop/views/new/page.dothtml', page('{{value: nope}}'))
  expect(problems).toEqual(['member_unknown nope'])
})

test('answers under the name that the editor has for a linked folder', async () => {
  editor.write({ 'real/views/index.dothtml': '@viewModel Nope' })
  symlinkSync(join(editor.root, 'real'), join(editor.root, 'link'))
  expect(await editor.check('link/views/index.dothtml')).toEqual(['type_unknown Nope'])
})

test.each([
  ['loose.dothtml', 'It is in no Dotwire app'],
  ['untitled:Untitled-1', 'It is in no Dotwire app'],
  ['shop/drafts/a.dothtml', 'It is neither in the views folder'],
])('%s has its syntax checked, and says why that is all', async (path, reason) => {
  const problems = await editor.check(path, '@viewModel Nope\n<div>')
  expect(problems).toEqual(['view_not_checked ', 'element_not_closed div'])
  expect(editor.published.get(path).diagnostics[0].message).toContain(reason)
})

test('unsaved entities are checked, but only what is saved is run', async () => {
  const [module, view] = ['library/app/book.ts', 'library/views/index.dothtml']
  const saved = editor.textOf(module)
  expect(await editor.check(module, `${saved.replace('title', 'name')}process.exit(3)`)).toEqual([])
  expect(editor.problemsIn(view)).toEqual(['member_unknown title'])

  const withShelf = `${saved}@Entity()\nexport class Shelf { id!: number }`
  expect(await editor.check(module, withShelf)).toEqual([])
  expect(await editor.check(view)).toEqual([])
})

test('a broken config is named in the view, and what it prints stays out of the protocol', async () => {
  const view = 'configured/views/index.dothtml'
  expect(await editor.check(view)).toEqual(['view_not_checked ', 'element_not_closed p'])
  expect(editor.published.get(view).diagnostics[0].message).toMatch(/config\.ts:2: .*gone/)
  expect(editor.errorOutput).toBe('loaded\n')

  editor.write({ 'configured/dotwire.config.ts': 'export default {}' })
  await eventually(view).toEqual(['element_not_closed p'])
  expect(editor.problemsIn('configured/dotwire.config.ts')).toEqual([])
})
