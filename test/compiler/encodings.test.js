import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { App, diagnosticsOf } from '../support/app.js'

const VIEW = `@viewModel Menu
<pre>Café
crème</pre>
<p title="à
la">{{value: dish}}</p>
<dot:Button Text="Order" Click="{command: dish =
  'thé'}" />`
const MODULE = 'export class Menu {\n  dish = `crêpe\nsucrée`\n}'

const FORMS = {
  'a byte order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`.replaceAll('\n', '\r\n'), 'utf16le'),
  'big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
}

test('views and modules compile to the same output however they are saved', async () => {
  const app = new App({})
  onTestFinished(() => app.remove())
  const outputOf = async (save) => {
    app.write({ 'views/index.dothtml': save(VIEW), 'menu.ts': save(MODULE) })
    await app.build()
    const folder = join(app.root, '.dotwire')
    return readdirSync(folder, { recursive: true })
      .filter((path) => /\.m?js$/.test(path))
      .map((path) => readFileSync(join(folder, path), 'utf8'))
  }

  const plain = await outputOf((text) => text)
  expect(plain.join()).toContain('Café')
  for (const [name, save] of Object.entries(FORMS))
    expect(await outputOf(save), name).toEqual(plain)
})

test('a legacy code page is named as the cause', async () => {
  const found = await diagnosticsOf({
    'views/index.dothtml': Buffer.from(VIEW, 'latin1'),
    'menu.ts': Buffer.from(MODULE, 'latin1'),
  })
  const message = expect.stringMatching(/code page.*UTF-8/)
  expect(found).toMatchObject([
    { file: 'menu.ts', line: 2, column: 13, message },
    { file: 'views/index.dothtml', line: 2, column: 9, message },
  ])
})

test('an error keeps its place however its module is saved', async () => {
  const broken = `export const é = 1, a: string = 1\nexport const b: string = 2`
  const files = Object.values(FORMS).map((save, index) => [`${index}.ts`, save(broken)])
  const found = await diagnosticsOf({
    'views/index.dothtml': '@viewModel object\n',
    ...Object.fromEntries(files),
  })
  expect(found.map(({ file, line, column }) => `${file}:${line}:${column}`)).toEqual(
    files.flatMap(([file]) => [`${file}:1:21`, `${file}:2:14`]),
  )
})
