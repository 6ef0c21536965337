import { beforeAll, expect, test } from 'vitest'
import { diagnosticsOf } from '../support/app.js'

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')

/** Each file, and what is reported in it: the place, the code, and part of the wording. */
const CASES = {
  'dotwire.config.ts': [
    `import { defineApp } from 'dotwire'\nexport default defineApp({ cultures: ['en', 'cs-CZ', 'de_DE'] })`,
    ['2:28', 'culture_unknown', 'Did you mean `de-DE`?'],
  ],
  'resources/Texts.json': [utf16('{\r\n"Title": "Příliš",\r\n"Total": "{0} of {1}"\r\n}')],
  'resources/Texts.cs.json': [
    '\uFEFF{\n  "Titel": "a",\n  "Total": "{0} z {2}",\n  "Title": "{"\n}',
    ['2:3', 'text_key_unknown', 'Did you mean `Title`?'],
    ['3:12', 'placeholder_mismatch', 'has {0}, {2}, but the original has {0}, {1}'],
    ['4:12', 'placeholder_mismatch', 'a stray brace'],
  ],
  'resources/Texts.cs-cz.json': ['{ "Total": "{1:n0}, {0} {{}}" }'],
  'resources/Texts.fr.json': ['{}', ['1:1', 'culture_unlisted', "Add 'fr' to `cultures`"]],
  'resources/Texts.cs_CZ.json': ['{}', ['1:1', 'culture_unknown', 'Did you mean `cs-CZ`?']],
  'resources/Text.cs.json': ['{}', ['1:1', 'neutral_file_missing', 'Did you mean `Texts`?']],
  'resources/my-texts.json': ['{}', ['1:1', 'resource_name_invalid', 'my-texts']],
  'resources/Comma.json': ['{\n  "A": "a",\n}', ['3:1', 'json_invalid', 'found `}`']],
  'resources/Comma.cs.json': ['{ "B": "b" }'],
  'resources/Open.json': ['{ "A": "a\n}', ['1:8', 'json_invalid', 'a closing quote']],
  'resources/Path.json': ['{ "A": "C:\\x" }', ['1:8', 'json_invalid', 'backslash']],
  'resources/Note.json': ['// Ours\n{}', ['1:1', 'json_invalid', 'a comment']],
  'resources/Empty.json': ['', ['1:1', 'json_invalid', 'the end of the file']],
  'resources/Number.json': ['{ "A": { "B": 1 } }', ['1:15', 'not_a_text', '`A.B`']],
  'resources/Twice.json': ['{ "A": "", "A": "" }', ['1:12', 'text_key_repeated', '`A`']],
  'resources/Latin.json': [
    Buffer.from('{ "A": "é" }', 'latin1'),
    ['1:9', expect.stringContaining('encoding'), 'UTF-8'],
  ],
  'resources/Dotwire.cs.json': [
    '{ "Reloda": "" }',
    ['1:3', 'own_text_unknown', 'Did you mean `Reload`?'],
  ],
  'resources/ErrorMessages.cs.json': [
    `{ "IsEmial": "", "Requird": "", "isEvn": "",
"Max": "{1:n2}",
"required": "{0} {{}}", "IsEven": "", "Unused": "", "Named": "" }`,
    ['1:3', 'rule_unknown', 'Did you mean `IsEmail`?'],
    ['1:18', 'rule_unknown', 'Did you mean `Required`?'],
    ['1:33', 'rule_unknown', 'Did you mean `isEven`?'],
    ['2:8', 'rule_placeholder_invalid', 'with no format'],
  ],
  'app/rules.ts': [
    `import { ValidatorConstraint } from 'class-validator'
@ValidatorConstraint({ name: 'isEven' }) export class Even { validate = () => true }
@ValidatorConstraint() export class Unused { validate = () => true }
export const KEY = 'ErrorMessages.Named'`,
  ],
  'app/labelled.ts': [
    `import { DecorateMembers, Display } from 'dotwire'
class Base {
  @Display({ name: 'Texts.Titl', prompt: 'example.com', description: 'Texts.Title' }) a = ''
  @Display({ groupName: 'Texts.Totl', description: 'Texts.Help' }) b = ''
}
@DecorateMembers({ a: [Display({ prompt: 'Texts.Tite' })] })
export class Labelled extends Base {}`,
    ['3:21', 'text_key_unknown', 'Did you mean `Title`?'],
    ['4:26', 'text_key_unknown', 'Did you mean `Total`?'],
    ['4:53', 'text_key_unknown', 'no text `Help`'],
    ['6:43', 'text_key_unknown', 'no text `Tite`'],
  ],
  'app/page.ts': [
    `import { IsEmail } from 'class-validator'
import { ViewModelBase } from 'dotwire'
export class Page extends ViewModelBase {
  @IsEmail({}, { message: 'Texts.Tilte' }) email = ''
  price = 1
  run() { return this.context.text('Texts.Title') + this.context.text('Texts.Nothing') }
}`,
    ['4:28', 'text_key_unknown', 'Did you mean `Title`?'],
  ],
  'views/index.dothtml': [
    `@viewModel Page
{{resource: Texts.Titel}}
{{value: Txts.Title}}
{{value: string.Format(Texts.Total, price)}}
<dot:TextBox Text={value: Texts.Title} />
<dot:TextBox Text={value: (price * 2).ToString("n2")} />
<dot:TextBox Text={value: price.ToString("q")} />
{{resource: Comma.A}}`,
    ['2:19', 'text_key_unknown', 'Did you mean `Title`?'],
    ['3:10', 'member_unknown', 'Did you mean `Texts`?'],
    ['4:17', expect.any(String), '{1} has no argument'],
    ['5:27', 'binding_not_writable', 'Texts.Title'],
    [expect.stringMatching(/^6:/), 'binding_not_writable', 'computed'],
    [expect.stringMatching(/^7:/), expect.any(String), 'q'],
  ],
}

let found
beforeAll(async () => {
  const files = Object.entries(CASES).map(([path, [content]]) => [path, content])
  found = await diagnosticsOf(Object.fromEntries(files))
})

test.each(Object.keys(CASES))('%s', (path) => {
  const reported = found
    .filter(({ file }) => file === path)
    .map(({ line, column, code, message }) => [`${line}:${column}`, code, message])
  const [, ...wanted] = CASES[path]
  expect(reported).toEqual(
    wanted.map(([place, code, words]) => [place, code, expect.stringContaining(words)]),
  )
})

test('code can ask only for a key that exists, and cannot assign a text', async () => {
  const found = await diagnosticsOf({
    'resources/Texts.json': '{ "Title": "Orders" }',
    'app/page.ts': CASES['app/page.ts'][0].replace('Tilte', 'Title'),
    'views/index.dothtml': '@viewModel Page\n<dot:Button Click={command: Texts.Title = "x"} />',
  })
  expect(found).toMatchObject([
    { file: 'app/page.ts', line: 6, message: expect.stringContaining('Texts.Nothing') },
    { file: 'views/index.dothtml', line: 2 },
  ])
})
