import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { CHECKOUT, diagnosticsOf } from '../support/app.js'

const view = (markup) => `@viewModel Shop\n${markup}`

/**
 * Each case is a file, then what is reported in it: the code and part of the message, once for
 * every `¦` that marks a place.
 */
const VIEWS = {
  'misspelt member': [
    view('<p>{{value: ¦titel}}</p>'),
    ['member_unknown', 'Did you mean `title`?'],
  ],
  'misspelt nested member': [
    view('<p>{{value: owner.¦nmae}}</p>'),
    ['member_unknown', 'Did you mean `name`?'],
  ],
  'wrong type': [
    view('<dot:Button Text="a" Click="{command: add(¦title)}" />'),
    ['type_error', 'Convert the value'],
  ],
  'read-only two-way target': [
    view('<dot:TextBox Text="{value: ¦label}" />'),
    ['binding_not_writable', 'label'],
  ],
  'no viewmodel': ['¦<p></p>', ['viewmodel_missing', '@viewModel YourClass']],
  'two viewmodels': [view('¦@viewModel Shop\n<p></p>'), ['directive_repeated', 'Remove one']],
  'a control directive': [view('¦@baseType Shop\n<p></p>'), ['directive_misplaced', '@baseType']],
  'a Knockout comment': [
    view('¦<!-- ko if: title --><p></p>'),
    ['knockout_comment_unpaired', 'never closed'],
  ],
  'misspelt viewmodel': [
    '@viewModel ¦Shpo\n<p>{{value: title}}</p>',
    ['type_unknown', 'Did you mean `Shop`?'],
  ],
  'an enum as viewmodel': ['@viewModel ¦Size\n<p></p>', ['type_not_a_class', '`Size` is an enum']],
  'a service without a token': [
    view('@service mail = ¦IMailer\n<p></p>'),
    ['service_needs_token', 'export const IMailer'],
  ],
  'missing module': ['@viewModel ¦../app/nothing.js\n<p></p>', ['module_unknown', 'relative']],
  'module of many classes': [
    '@viewModel ¦../app/shop.js\n<p></p>',
    ['module_needs_one_class', 'Name the class'],
  ],
  'ambiguous viewmodel': [
    '@viewModel ¦Twin\n<p></p>',
    ['name_ambiguous', 'app/left/twin.ts and app/right/twin.ts'],
  ],
  'ambiguous name in a binding': [
    view('<p>{{resource: ¦Twin.side}}</p>'),
    ['name_ambiguous', '@import'],
  ],
  'bad route': [view('@route ¦a/{id:colour}\n<p></p>'), ['route_invalid', 'colour']],
  'route a': [view('@route same/{id}\n<p></p>')],
  'route b': [view('@route ¦Same/{key}\n<p></p>'), ['route_taken', 'views/route a.dothtml']],
  'unknown control': [view('<¦dot:TexBox />'), ['control_unknown', 'Did you mean `dot:TextBox`?']],
  'unknown property': [
    view('<dot:TextBox ¦Txet="{value: title}" />'),
    ['property_unknown', 'Did you mean `Text`?'],
  ],
  'command on a plain element': [
    view('<a ¦Click="{command: add(1)}">a</a>'),
    ['property_unknown', 'Events.Click'],
  ],
  'capitalised attribute': [
    view('<dot:TextBox Text="{value: title}" ¦Placeholder="a" />'),
    ['attribute_capitalised', 'html:Placeholder', 'warning'],
  ],
  'property twice': [
    view(`<dot:Repeater DataSource="{value: tags}">
      <ItemTemplate>a</ItemTemplate><¦ItemTemplate>b</ItemTemplate></dot:Repeater>`),
    ['property_repeated', 'ItemTemplate'],
  ],
  'missing property': [
    view('<¦dot:Repeater>a</dot:Repeater>'),
    ['property_required', 'Add DataSource'],
  ],
  'bad constant': [view('<p ¦Visible="maybe"></p>'), ['property_value_invalid', 'true or false']],
  'content in a text box': [
    view('<dot:TextBox Text="{value: title}">¦a</dot:TextBox>'),
    ['content_not_allowed', 'Move the content'],
  ],
  'attribute without an element': [
    view(
      '<dot:Repeater DataSource="{value: tags}" RenderWrapperTag="false" ¦id="a">a</dot:Repeater>',
    ),
    ['control_has_no_element', 'id'],
  ],
  'check box without state': [view('<¦dot:CheckBox Text="a" />'), ['control_misused', 'Checked']],
  'inline script': [
    view('<img ¦onload="go()" />'),
    ['inline_script_blocked', 'Events.Click', 'warning'],
  ],
  'bound handler': [
    view('<a ¦onclick="{value: title}">a</a>'),
    ['binding_would_run_as_code', 'data-*'],
  ],
  'list in a bound paragraph': [
    view(
      '<p Visible="{value: title != \'\'}"><¦dot:Repeater DataSource="{value: tags}">a</dot:Repeater></p>',
    ),
    ['html_nesting_invalid', 'WrapperTagName'],
  ],
  'list in a table': [
    view('<table><¦dot:Repeater DataSource="{value: tags}"><¦tr></tr></dot:Repeater></table>'),
    ['html_nesting_invalid', '<div> out of <table>'],
    ['html_nesting_invalid', 'WrapperTagName'],
  ],
  'list in a text area': [
    view('<¦dot:Repeater DataSource="{value: tags}" WrapperTagName="textarea">a</dot:Repeater>'),
    ['element_takes_text_only', '{{value: ...}}'],
  ],
  'protected argument': [
    `@viewModel Vault\n<dot:Button Text="a" Click="{staticCommand: ¦Vault.open(key)}" />`,
    ['protected_in_static_command', 'Key.id'],
  ],
  'unsendable state': ['@viewModel Unsendable\n<p></p>'],
  'errors of every phase': [
    view(`@service s = ¦Nothing
      <¦dot:Buton />
      <p>{{value: ¦titel}} {{value: 1 + ¦}}</p>
      <dot:Button Text="a" Click="{command: add(¦title)}" />
      <¦dot:CheckBox Text="a" />`),
    ['type_unknown', 'Nothing'],
    ['control_unknown', 'dot:Button'],
    ['member_unknown', 'title'],
    ['token_unexpected', ''],
    ['type_error', 'number'],
    ['control_misused', 'Checked'],
  ],
}

const MODULES = {
  shop: [
    `export enum Size { Small }
    export interface IMailer { send(): void }
    export class Owner { name = '' }
    export class Shop {
      title = ''
      tags = ['a']
      owner = new Owner()
      get label() { return this.title }
      add(count: number) {}
    }`,
  ],
  'left/twin': [`export class Twin { static side = 'left' }`],
  'right/twin': [`export class Twin { static side = 'right' }`],
  vault: [
    `import { AllowStaticCommand, Protect, ProtectMode } from 'dotwire'
    export class Key { @Protect(ProtectMode.SignData) id = 1 }
    export class Vault { key = new Key(); @AllowStaticCommand() static open(key: Key) {} }`,
  ],
  unsendable: [
    `import { Bind, Direction, Protect, ProtectMode } from 'dotwire'
    const chosen = Math.random() < 1 ? Direction.None : Direction.Both
    export class Unsendable {
      ¦pending = Promise.resolve(1)
      @Bind(Direction.ServerToClient) @Protect(ProtectMode.SignData) ¦id = 1
      @Bind(chosen) ¦mode = 1
    }`,
    ['state_not_sendable', 'Unsendable.pending'],
    ['protect_needs_both_directions', 'Unsendable.id'],
    ['decorator_not_constant', '@Bind(Direction.None)'],
  ],
  cycle: [
    `export class ¦Hen { constructor(egg: Egg) {} }
    export class Egg { constructor(hen: Hen) {} }`,
    ['constructor_cycle', 'Hen -> Egg -> Hen'],
  ],
  mistyped: [`export const smile = '😀', ¦count: number = 'one'`, ['type_error', 'TS2322']],
  unfinished: [`export const total = ¦)`, ['type_error', 'TS1109']],
}

const CASES = [
  ...Object.entries(VIEWS).map(([name, rest]) => [`views/${name}.dothtml`, ...rest]),
  ...Object.entries(MODULES).map(([name, rest]) => [`app/${name}.ts`, ...rest]),
]

const unmarked = (cases) =>
  Object.fromEntries(cases.map(([file, text]) => [file, text.replaceAll('¦', '')]))

const expected = ([file, text, ...problems]) =>
  problems.map(([code, words, severity = 'error'], index) => {
    const lines = text
      .split('¦', index + 1)
      .join('')
      .split('\n')
    const place = { line: lines.length, column: lines.at(-1).length + 1 }
    return { file, ...place, severity, code, message: expect.stringContaining(words) }
  })

describe('one run reports', () => {
  let found
  beforeAll(async () => {
    found = await diagnosticsOf(unmarked(CASES))
  })
  test.each(CASES)('%s', (...theCase) => {
    expect(found.filter(({ file }) => file === theCase[0])).toEqual(expected(theCase))
  })
})

/** Each of these needs an app that is otherwise sound. */
const ALONE = [
  [
    'tsconfig.json',
    '{ "compilerOptions": {\n  "strict": ¦"yes" } }',
    ['tsconfig_invalid', 'strict'],
  ],
  [
    'tsconfig.json',
    '{\n  "compilerOptions": { "strict": true ¦"noEmit": true } }',
    ['tsconfig_invalid', `','`],
  ],
  [
    'dotwire.config.ts',
    `const é = 'é'; require(¦'./app/missing')\nexport default {}`,
    ['bundle_failed', './app/missing'],
  ],
]

test.each(ALONE)('%s: %s', async (...theCase) => {
  const sound = { 'views/index.dothtml': '@viewModel object\n<p></p>' }
  expect(await diagnosticsOf({ ...sound, ...unmarked([theCase]) })).toEqual(expected(theCase))
})

test.each(['view', 'app'])('every code of the %s catalogue has a case', (name) => {
  const catalogue = readFileSync(join(CHECKOUT, `src/compiler/diagnostics/${name}.ts`), 'utf8')
  const codes = catalogue.match(/(?<=(error|warning)\(\s*')\w+/g)
  // A feature's own test file may have its cases.
  const tested = readdirSync(join(CHECKOUT, 'test'), { recursive: true })
    .filter((path) => path.endsWith('.test.js'))
    .flatMap((path) => readFileSync(join(CHECKOUT, 'test', path), 'utf8').match(/\w+_\w+/g) ?? [])
  expect(codes.filter((code) => !tested.includes(code))).toEqual([])
})
