import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse } from '../../dist/compiler/1-parse/parse.js'
import { CHECKOUT } from '../support/app.js'
import { textsIn } from './tokenize.js'

const BINDING = 'meta.embedded.binding'

function bindingsIn(nodes) {
  return nodes.flatMap((node) => {
    if (node.kind === 'binding') return [node]
    if (node.kind !== 'element') return []
    return bindingsIn([...node.attributes.flatMap(({ value = [] }) => value), ...node.children])
  })
}

/** Two bindings that touch are one run of colour, so the texts are compared joined. */
function expectSameAsCompiler(text) {
  const { directives, nodes } = parse({ path: 'view.dothtml', text }, (_, problem) => {
    expect(problem.severity, problem.message).toBe('warning')
  })
  const written = ({ span }) => text.slice(span.start, span.end)
  const bindings = bindingsIn(nodes)
  expect(textsIn(text, BINDING).join('')).toBe(bindings.map(written).join(''))
  expect(textsIn(text, 'storage.type.binding').map((kind) => kind.toLowerCase())).toEqual(
    bindings.map(({ bindingKind }) => bindingKind.toLowerCase()),
  )
  expect(textsIn(text, 'meta.directive').map((it) => it.trim())).toEqual(directives.map(written))
}

describe('the grammar finds the directives and bindings that the compiler does', () => {
  test('in every view of the samples and the admin', () => {
    const views = ['samples', 'views'].flatMap((folder) =>
      readdirSync(join(CHECKOUT, folder), { recursive: true })
        .filter((path) => /\.dot(html|master|control)$/.test(path))
        .map((path) => join(CHECKOUT, folder, path)),
    )
    expect(views.length).toBeGreaterThan(30)
    for (const path of views) expectSameAsCompiler(readFileSync(path, 'utf8'))
  })

  test.each(['value', 'resource', 'command', 'staticCommand', 'controlProperty', 'controlCommand'])(
    'for a %s binding in every place',
    (kind) =>
      expectSameAsCompiler(
        `<p a="{${kind}: a}" b='{${kind}: b}' c={${kind}: c} d={{${kind}: d}} e="/{{${kind}: e}}/">{{${kind}: f}}</p>`,
      ),
  )

  test.each([
    '{{ VALUE : a }} b',
    '{{\n  value:\n  a\n}} b',
    '<p title =\n  "{value: a}" id="b">c</p>',
    '<p title="{value: a == "}" ? \'"\' : `}`}" id="b">c</p>',
    '<p title={value: a > 1 && b < 2}>c</p>',
    '<br title={value: a}/>b',
    '{{value: { a: { value: 1 }}}} b',
    '{{value: $"{{ {a:n2} }} {(b ? "}" : c)}"}} d',
    '{{value: `${a ? `}}` : { b: 1 }.b}`}} c',
    '{{value: "a\\"}}" + "</b>"}} c',
    '{{value: "a\n b"}} c',
    '{{value: /["}]/.test(a) ? b / 2 : c / 3}} d',
    "{{value: a /* }} */ // it's }} b",
    '<p title="Hello {{name}}, {value: a}">{value: b}</p>',
    '<p style="{value: a}" onclick="b({{value: c}})"></p>',
    '<p <%-- a="{value: a}" --%> <!-- b="{value: b}" --> c="{value: c}"></p>',
    '<%-- <%-- {{value: a}} --%> {{value: b}} --%> {{value: c}}',
    '<!-- {{value: a}} --><!--> {{value: b}}',
    '<![CDATA[{{value: a}}]]> {{value: b}}',
    '<script>{{value: a}}</script><style>{{value: b}}</style>{{value: c}}',
    '<script src="a.js" />{{value: a}}',
    '<dot:InlineScript ID={value: a}>{{value: b}} <p></DOT:inlinescript>{{value: c}}',
    '<dot:HtmlLiteral Html="{value: a}" />{{value: b}}',
    '<title>{{value: a}}</title><textarea>{{value: b}}</textarea> 1 < 2 {{value: c}}',
    '\n<%-- a --%>\n  @viewModel A <%-- b --%>\n<!-- c -->\n@JS ./d.ts\n<p>\n@route text</p>',
    'Write to\n@viewModel',
    '@route a/{id:int}/{b?}\n@masterPage a.dotmaster\n@import A = B.C\n@service a = B\n',
    '@baseType A\n@property int[] A = [1]\n@wrapperTag li\n@noWrapperTag\n',
    '@resourceType A\n@resourceNamespace B\n',
  ])('in %j', expectSameAsCompiler)
})

test.each([
  ['keyword.control.directive', '@viewModel A\n@masterPage b', ['@viewModel', '@masterPage']],
  ['invalid', '@viewModle A\n@viewModel A', ['@viewModle A']],
  [
    'entity.name.type',
    '@service a = Shop.Prices\n@property List<B> C',
    ['Shop', 'Prices', 'List', 'B'],
  ],
  ['variable.other.property', '@property Map<A, B> C = 1, D.E = true\n@property int F', ['C', 'F']],
  ['variable.parameter', '@route orders/{id:int}/{tab?}', ['id', 'tab?']],
  [
    'support.class.component',
    '<dot:Panel><p><cc:A /></p></dot:Panel>',
    ['dot:Panel', 'cc:A', 'dot:Panel'],
  ],
  ['entity.name.tag', '<p><PostBack.Handlers /></p>', ['p', 'PostBack.Handlers', 'p']],
  [
    'entity.other.attribute-name',
    '<p Class-a=b html:Text Events.Click="c d">e',
    ['Class-a', 'html:Text', 'Events.Click'],
  ],
  ['comment', 'a <%-- b <%-- c --%>\nd --%> e', ['<%-- b <%-- c --%>\nd --%>']],
  [
    'html',
    '<!DOCTYPE html><p a="&lt;">&amp; <style>a {}</style> b',
    ['<!DOCTYPE html>', '&lt;', '&amp;', '<style>a {}</style>'],
  ],
  ['variable.language', '{{value: _root.a + _parent2._this + _thistle}}', ['_root', '_parent2']],
  ['entity.name.function', '{{command: _root.delete(id)}}', ['delete']],
  ['constant.language', '{{value: a.null ?? null ?? nullable}}', ['null']],
  ['constant.numeric', '{{value: a1 + 0.1m + 1e-3 + 2.ToString()}}', ['0.1m', '1e-3', '2']],
  ['constant.other.format', '{{value: $"{a:n2} {(b ? c : d)} {e:HH:mm}"}}', [':n2', ':HH:mm']],
  ['keyword.other', '{{command: var a = await b(); inside = a}}', ['var', 'await']],
])('%s in %j', (scope, source, expected) => {
  expect(textsIn(source, scope)).toEqual(expected)
})

test.each(['<p>{{value: a</p>', '<p>{{value: a(}}</p>', '<p>{{value: "a}}</p>', '<p id="a"'])(
  'the half-typed %j leaves the next line alone',
  (line) => {
    const source = `${line}\n<dot:Button Text="{value: b}" />`
    expect(textsIn(source, 'support.class.component')).toEqual(['dot:Button'])
    expect(textsIn(source, BINDING).at(-1)).toBe('{value: b}')
  },
)
