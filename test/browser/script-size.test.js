import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { library } from '../../dist/controls/library.js'
import { CHECKOUT, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { EVERY_CONTROL } from './every-control.js'

/** An input, a rule, a list and a command. */
const PLAIN = {
  'plain.ts': `import { IsNotEmpty } from 'class-validator'
    export class Plain { @IsNotEmpty() name = ''; items = ['a']; save() {} }`,
  'views/plain.dothtml': `@viewModel Plain
    <dot:TextBox Text={value: name} /><dot:Validator Value={value: name} />
    <dot:Repeater DataSource={value: items}>{{value: _this}}</dot:Repeater>
    <dot:Button Text="Save" Click={command: save()} />`,
}

const FILES = { ...PLAIN, ...EVERY_CONTROL }
const alone = useApp(PLAIN)
const crowded = useApp(FILES)
const open = useBrowser()

/** The text of each script that a page loads. */
async function scriptsOf(url) {
  const bodies = []
  const before = (page) =>
    page.on('response', (response) => {
      if (response.request().resourceType() === 'script') bodies.push(response.text())
    })
  await open(url, { before })
  return Promise.all(bodies)
}

/** What minifying leaves to know code by: the names of members, and the words of strings. */
const wordsIn = (scripts) => new Set(scripts.join(' ').match(/[a-z]\w{3,}/gi))

const minifiedModules = (folder, pattern) =>
  readdirSync(join(CHECKOUT, 'dist', folder), { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => readFileSync(join(CHECKOUT, 'dist', folder, path), 'utf8'))
    .map((text) => transformSync(text, { minify: true }).code)

const withoutLinks = (script) =>
  script.replace(/import(\{[^}]*\}from)?"[^"]*";|export\{[^}]*\};/g, '')

test('the crowded app uses every control', () => {
  const markup = Object.values(FILES).join()
  const unused = Object.keys(library.controls).filter((tag) => !RegExp(`<${tag}\\b`).test(markup))
  expect(unused).toEqual([])
})

test.for([
  ['alone', alone],
  ['beside pages with every control', crowded],
])('a plain page loads under 40 KB of gzipped script, %s', async ([, app], { annotate }) => {
  const scripts = await scriptsOf(`${app.url}/plain`)
  const bytes = scripts.reduce((sum, script) => sum + gzipSync(script).length, 0)
  await annotate(`${bytes} bytes`)
  expect(scripts.join()).toContain('applyBindings')
  expect(bytes).toBeLessThan(40_000)
})

test('a plain page loads no code of the controls that other pages use', async () => {
  const needed = await scriptsOf(`${alone.url}/plain`)
  const innocent = wordsIn([...needed, ...minifiedModules('', /^(client|common.state).*\.js$/)])
  const ofControls = [...wordsIn(minifiedModules('controls', /\.client\.js$/))].filter(
    (word) => !innocent.has(word),
  )
  const tracesIn = (scripts) => {
    const words = wordsIn(scripts)
    return ofControls.filter((word) => words.has(word))
  }
  expect(tracesIn(await scriptsOf(`${crowded.url}/1`))).not.toEqual([])

  const loaded = await scriptsOf(`${crowded.url}/plain`)
  expect(tracesIn(loaded)).toEqual([])
  // Nor their helpers. What is left are single functions of modules that every page needs.
  const sizeOf = (scripts) => scripts.map(withoutLinks).join('').length
  expect(sizeOf(loaded) - sizeOf(needed)).toBeLessThan(3000)
})
