import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { decodeSource } from '../../src/compiler/1-parse/decode.js'
import { parseText, problemsIn } from './parse-helpers.js'

const codesIn = (text) => parseText(text).diagnostics.map(({ code }) => code)
const depthOf = (nodes = []) => Math.max(0, ...nodes.map((node) => 1 + depthOf(node.children)))

describe('depth', () => {
  const openers = [
    '(',
    '[',
    '!',
    'a+',
    'a<',
    'a.',
    'a=',
    'a**',
    'a?b:',
    'x=>',
    'f(',
    '{a:',
    '`${',
    'new ',
  ]
  test.each(openers)('%s repeated is refused', (opener) => {
    expect(codesIn(`{{value: ${opener.repeat(20_000)}a }}`)).toEqual(['expression_too_deep'])
  })

  test('a type is bounded too', () => {
    expect(codesIn(`{{value: a as T${'[]'.repeat(20_000)} }}`)).toEqual(['expression_too_deep'])
    expect(codesIn(`@viewModel ${'List<'.repeat(20_000)}`)).toEqual(['directive_malformed'])
  })

  test('a chain of two hundred terms is accepted', () => {
    expect(codesIn(`{{value: ${'a + '.repeat(199)}a }}`)).toEqual([])
  })

  test('parentheses that could each open a lambda do not multiply the work', () => {
    expect(codesIn(`{{value: ${'(a = '.repeat(45)}1${')'.repeat(45)} }}`)).toEqual([])
  })

  test('markup deeper than the limit is reported once and left out', () => {
    const text = '<b>'.repeat(20_000) + '</b>'.repeat(20_000)
    expect(problemsIn(text)).toEqual([`1:${256 * 3 + 2} markup_too_deep`])
    expect(depthOf(parseText(text).nodes)).toBe(256)
  })

  test('siblings without end tags add no depth', () => {
    const { nodes, diagnostics } = parseText(`<ul>${'<li>a<br>'.repeat(20_000)}</ul>`)
    expect(diagnostics).toEqual([])
    expect(nodes[0].children).toHaveLength(20_000)
  })
})

test.each([
  ['{{a}}\n', '201:1 too_many_errors'],
  ['</br>\n', '201:3 too_many_warnings'],
])('a flood of %j is cut short', (line, last) => {
  expect(problemsIn(line.repeat(5_000)).slice(200)).toEqual([last])
})

describe('any input', () => {
  const view = [
    '@viewModel Shop.Cart<int>, Shop',
    '@property int[] Sizes = [1, 2], Markup.Required = true',
    '<!DOCTYPE html><%-- cart --%><!-- lines -->',
    '<ul class=lines title="a > b" Visible={value: lines?.length > 0x0}>',
    '  <li><a href="/p/{{value: id}}">{{value: $"{name}: {price * 1.2m:n2}"}}</a><br>',
    '  <li>{{value: lines.map(({ a: [b = 1] }: T, int? i) => { const c = `${b}`; return c })}}',
    '</ul>',
    `<dot:Button Click="{command: var n = M<int>(/}/g, '\\n'); total += n as int}" />`,
    '<script>a < b</script><![CDATA[{{]]>',
  ].join('\n')

  const fragments = '{{ }} { } " \' ` ${ < > </ /> <%-- <!-- ( ) [ ] => ; : ? \\ @ = \n 😀'.split(
    ' ',
  )
  const edit = fc.record({
    at: fc.nat(view.length),
    removed: fc.oneof(fc.nat(3), fc.nat(view.length)),
    inserted: fc.oneof(fc.constantFrom('', ...fragments), fc.string({ maxLength: 3 })),
  })
  const applyEdit = (text, { at, removed, inserted }) =>
    text.slice(0, at) + inserted + text.slice(at + removed)

  function spansIn(value) {
    if (typeof value !== 'object' || value === null) return []
    return 'start' in value ? [value] : Object.values(value).flatMap(spansIn)
  }

  const spansOutside = (text, result) =>
    spansIn(result).filter(({ start, end }) => !(0 <= start && start <= end && end <= text.length))

  test('the view that is mutated starts out valid', () => {
    expect(problemsIn(view)).toEqual([])
  })

  test('a mutated view parses, with spans inside the file and an error for each invalid binding', () => {
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
      const text = edits.reduce(applyEdit, view)
      const result = parseText(text)
      expect(spansOutside(text, result)).toEqual([])

      const invalid = JSON.stringify(result.nodes, [
        'kind',
        'children',
        'attributes',
        'value',
        'expression',
      ])
      const errors = result.diagnostics.filter(({ severity }) => severity === 'error')
      expect(errors.length).toBeGreaterThanOrEqual(invalid.split('"kind":"invalid"').length - 1)
    })
    fc.assert(property, { seed: 1, numRuns: 2_000 })
  })

  test('any bytes decode, with at most one error, inside the text', () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x0d, 0x3c, 0xef, 0xfe, 0xff))
    const property = fc.property(fc.array(byte, { maxLength: 12 }), (bytes) => {
      const diagnostics = []
      const { text } = decodeSource('page.dothtml', Uint8Array.from(bytes), diagnostics)
      expect(diagnostics.length).toBeLessThanOrEqual(1)
      expect(spansOutside(text, diagnostics)).toEqual([])
    })
    fc.assert(property, { seed: 1, numRuns: 2_000 })
  })
})
