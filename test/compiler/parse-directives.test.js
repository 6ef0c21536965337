import { describe, expect, test } from 'vitest'
import { closest, didYouMean } from '../../src/common/suggest.js'
import { located, outline, parseText, show } from './parse-helpers.js'

const withShownNodes = (directive) =>
  JSON.parse(JSON.stringify(directive), (key, value) => {
    if (key === 'span' || key === 'valueSpan') return undefined
    return ['type', 'initial', 'value'].includes(key) && value.kind ? show(value) : value
  })

test.each([
  ['@viewModel Orders', { kind: 'viewModel', type: 'Orders' }],
  ['@VIEWMODEL Demo.Sum, Demo-App.Web', { kind: 'viewModel', type: 'Demo.Sum' }],
  ['@viewModel List<int?>, A, Version=1.0.0', { kind: 'viewModel', type: 'List<(int | null)>' }],
  ['@viewModel ../app/sum.js ', { kind: 'viewModel', type: 'module ../app/sum.js' }],
  ['@baseType "./editor.js"', { kind: 'baseType', type: 'module ./editor.js' }],
  ['@service orders = Shop.Orders', { kind: 'service', name: 'orders', type: 'Shop.Orders' }],
  ['@import Shop.Model;', { kind: 'import', type: 'Shop.Model' }],
  ['@import S = Shop.State', { kind: 'import', alias: 'S', type: 'Shop.State' }],
  ['@route orders/{id:int}', { kind: 'route', value: 'orders/{id:int}' }],
  ['@masterPage a b/c.dotmaster <%-- d --%>', { kind: 'masterPage', value: 'a b/c.dotmaster' }],
  ['@js my-chart', { kind: 'js', value: 'my-chart' }],
  ['@wrapperTag li', { kind: 'wrapperTag', value: 'li' }],
  ['@noWrapperTag', { kind: 'noWrapperTag' }],
  ['@resourceType A.B, C', { kind: 'resourceType' }],
  ['@resourceNamespace A', { kind: 'resourceNamespace' }],
  ['@property int? Max', { kind: 'property', name: 'Max', type: '(int | null)', options: [] }],
  [
    '@property int[][] Rows = [[1], [2]], Markup.Required = true',
    {
      kind: 'property',
      name: 'Rows',
      type: 'int[][]',
      initial: '[[1], [2]]',
      options: [{ name: 'Markup.Required', value: 'true' }],
    },
  ],
])('%s', (line, expected) => {
  const { directives, nodes, diagnostics } = parseText(`${line}\n\n<p/>`)
  expect(diagnostics.map(located)).toEqual([])
  expect(directives.map(withShownNodes)).toEqual([expected])
  expect(outline(nodes)).toBe('(p)')
})

test('comments may precede a directive, and after content an @ is text', () => {
  const { directives, nodes } = parseText('<%-- a --%>\n<!-- b -->\n  @js c\n<p/>\n@js d')
  expect(directives).toEqual([
    { kind: 'js', value: 'c', valueSpan: { start: 29, end: 30 }, span: { start: 25, end: 30 } },
  ])
  expect(outline(nodes)).toBe('comment <!-- b --> (p) "\\n@js d"')
})

describe('a broken directive is reported and left out', () => {
  test.each([
    ['@model A', '1:1 directive_unknown', 'The directives are viewModel'],
    ['@veiwModel A', '1:1 directive_unknown', 'Did you mean `@viewModel`?'],
    ['@viewModel', '1:11 directive_malformed', '@viewModel OrdersViewModel'],
    ['@viewModel List<A', '1:18 directive_malformed', '@viewModel'],
    ['@viewModel A,', '1:14 directive_malformed', '@viewModel'],
    ['@viewModel A B', '1:14 directive_malformed', '@viewModel'],
    ['@service Orders', '1:16 directive_malformed', '@service orders ='],
    ['@route ', '1:7 directive_malformed', '@route'],
    ['@wrapperTag <li>', '1:13 directive_malformed', '@wrapperTag li'],
    ['@noWrapperTag true', '1:15 directive_malformed', '@noWrapperTag'],
    ['@property Max = 1', '1:15 directive_malformed', '@property int Max'],
  ])('%s', (line, problem, hint) => {
    const { directives, diagnostics } = parseText(`${line}\n@js next`)
    expect(diagnostics.map(located)).toEqual([problem])
    expect(diagnostics[0].hint).toContain(hint)
    expect(directives).toMatchObject([{ kind: 'js' }])
  })
})

describe('suggestions', () => {
  test.each([
    ['TEXT', 'Text'],
    ['Txet', 'Text'],
    ['Tests', 'Test'],
    ['Visbile', 'Visible'],
    ['DataSorce', 'DataSource'],
    ['Enabled', undefined],
    ['x', undefined],
  ])('%s suggests %s', (name, expected) => {
    expect(closest(name, ['y', 'Test', 'Text', 'Visible', 'DataSource'])).toBe(expected)
  })

  test('the fallback is the hint when nothing is close', () => {
    expect(didYouMean('colour', ['width'], 'Declare it.')).toBe('Declare it.')
  })
})
