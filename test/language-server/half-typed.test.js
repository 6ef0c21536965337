import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CURSOR, useEditor } from './editor.js'
import { CARD, MASTER, PAGE, SHOP } from './shop.js'

const editor = useEditor(SHOP)

const DEBRIS = [
  '',
  ...'< </ > /> " \' { {{ }} {value: . ( ) => ` @ = \r\n 😀 <!-- <dot:'.split(' '),
]

/** A view with a part cut out or its end cut off, and a cursor at that place or at any other. */
const damagedView = fc.constantFrom(PAGE, PAGE, MASTER, CARD).chain((path) => {
  const offset = fc.noBias(fc.nat(SHOP[path].length))
  const cut = fc.constantFrom(0, 1, 7, Infinity)
  return fc
    .tuple(offset, cut, fc.constantFrom(...DEBRIS), fc.option(offset, { freq: 2 }))
    .map(([start, length, debris, cursor]) => {
      const before = SHOP[path].slice(0, start) + debris
      const text = before + SHOP[path].slice(start + length)
      const at = cursor ?? before.length
      return { path, marked: text.slice(0, at) + CURSOR + text.slice(at) }
    })
})

test('no request fails in a damaged view, and no completion leaves the cursor’s line', async () => {
  const methods = fc.constantFrom('hover', 'definition', 'references', 'prepareRename')
  const property = fc.asyncProperty(damagedView, methods, async ({ path, marked }, method) => {
    const line = marked.split(CURSOR)[0].split(/\r\n?|\n/).length - 1
    for (const { textEdit } of await editor.ask('completion', path, marked))
      expect([textEdit.range.start.line, textEdit.range.end.line]).toEqual([line, line])

    const context = { includeDeclaration: true }
    await editor.ask(method, path, marked, { context }).catch(({ message }) => {
      expect(message).toMatch(/cannot be renamed|where its name is written|Fix it first/)
    })
    expect((await editor.check(path)).join()).not.toContain('view_not_checked')
    await editor.closeAll()
  })
  await fc.assert(property, { seed: 10, numRuns: 30, endOnFailure: true })
  expect(editor.errorOutput).toBe('')
}, 180_000)
