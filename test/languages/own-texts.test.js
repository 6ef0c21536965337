import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { OWN_TEXTS } from '../../dist/common/texts/own-texts.js'
import { CHECKOUT } from '../support/app.js'

const read = (path) => readFileSync(join(CHECKOUT, path), 'utf8')

// The browser finds a translation by the English, so a reworded message would silently lose its own.
test("each of Dotwire's own texts is said somewhere, word for word, and is documented", () => {
  const source = readdirSync(join(CHECKOUT, 'src'), { recursive: true })
    .filter((path) => path.endsWith('.ts') && !path.endsWith('own-texts.ts'))
    .map((path) => read(join('src', path)))
    .join('\n')
  const said = source.replace(/\$\{[^}]*\}|\{\d\}/g, '{}').replaceAll('`', "'")
  const docs = read('docs/languages.md')
  expect(
    Object.values(OWN_TEXTS).filter((text) => !said.includes(`'${text.replace(/\{\d\}/g, '{}')}'`)),
  ).toEqual([])
  expect(Object.keys(OWN_TEXTS).filter((key) => !docs.includes(`\`${key}\``))).toEqual([])
})
