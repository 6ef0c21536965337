import { describe, expect, test } from 'vitest'
import { parseText, show } from './parse-helpers.js'

const inBinding = (source) => parseText(`{{value:\n${source} }}`)

function reads(source, expected) {
  const { nodes, diagnostics } = inBinding(source)
  expect(diagnostics.map(({ message }) => message)).toEqual([])
  expect(nodes.map((node) => show(node.expression))).toEqual([expected])
}

describe('literals', () => {
  test.each([
    ['[true, false, null, undefined]', '[true, false, null, undefined]'],
    ['[12, 1.5, .5, 1., 1e3, 1.5E-2, 1_000]', '[12, 1.5, 0.5, 1, 1000, 0.015, 1000]'],
    ['[0xFF, 0x1f_0d, 0b101, 0o17]', '[255, 7949, 5, 15]'],
    ['[12n, 0xFFn, 9007199254740993L]', '[12n, 255n, 9007199254740993n]'],
    ['[1f, 2.5d, 3u, 4L, 5UL]', '[1, 2.5, 3, 4, 5]'],
    ['[0.10m, .5M, 12345678901234567890.1m]', '[0.10m, 0.5m, 12345678901234567890.1m]'],
    ['1.ToString() + 1..toFixed()', '(1.ToString() + 1.toFixed())'],
    [String.raw`'\x41\u0042\u{1F600}\n\t\0\'\"\\\q'`, JSON.stringify('AB😀\n\t\0\'"\\q')],
    ['"a\\\nb"', '"ab"'],
    ['"a\nb"', '"a\\nb"'],
    ['"}}" + \'&amp;\'', '("}}" + "&amp;")'],
    [String.raw`/[/}]\/{2}/gi.test(a) / 2`, String.raw`(/[/}]\/{2}/gi.test(a) / 2)`],
    ['`a ${b + `${c}`} \\${d}}`', 'template("a " <(b + template(<c>))> " ${d}}")'],
    ['$"{A} of {B:n2}"', 'template(<A> " of " <B:n2>)'],
    ["$'{{{A}}} {Day:HH:mm}'", 'template("{" <A> "} " <Day:HH:mm>)'],
    ['$"{(A ? "x" : "y")}"', 'template(<(A ? "x" : "y")>)'],
    ['[a, ...b,]', '[a, ...b]'],
    ['{a, "b c": {d: 1}, [e]: 2, 3: f, ...g}', '{"a": a, "b c": {"d": 1}, e: 2, "3": f, ...g}'],
  ])('%s', reads)
})

describe('operators', () => {
  test.each([
    ['a ?? b || c && d | e ^ f & g', '(a ?? (b || (c && (d | (e ^ (f & g))))))'],
    ['a === b < c << d + e * f ** g', '(a === (b < (c << (d + (e * (f ** g))))))'],
    ['a - b - c', '((a - b) - c)'],
    ['a ** b ** c', '(a ** (b ** c))'],
    ['(-a) ** -b', '((- a) ** (- b))'],
    ['a != b !== c >>> 1', '((a != b) !== (c >>> 1))'],
    ['a ? b : c ? d : e', '(a ? b : (c ? d : e))'],
    ['a?.5:1', '(a ? 0.5 : 1)'],
    ['a = b.c += d[0] ??= 1', '(a = (b.c += (d[0] ??= 1)))'],
    ['a[0]! **= 2', '(a[0] **= 2)'],
    ['a++ + --b.c', '((a++) + (--b.c))'],
    ['!~+-a', '(! (~ (+ (- a))))'],
    ['typeof void await a', '(typeof (void (await a)))'],
    ['"a" in b && c instanceof D', '(("a" in b) && (c instanceof D))'],
    ['a + b as int satisfies T', '(((a + b) as int) satisfies T)'],
    ['a as boolean ? [] : c', '((a as boolean) ? [] : c)'],
    ['a /* why */ + b // how', '(a + b)'],
  ])('%s', reads)
})

describe('names, members and calls', () => {
  test.each([
    ['@class.@new + @true', '(class.new + true)'],
    ['žluťoučký + 名前 + $a', '((žluťoučký + 名前) + $a)'],
    ['delete(); continue(); async(a); default', '{ delete(); continue(); async(a); default }'],
    ['a?.b?.[0]?.(1, ...c)!.d', 'a.b[0](1, ...c)!.d'],
    ['new A.B<int>(1).c', '(new A.B<int>(1)).c'],
    ['new Date', '(new Date())'],
    ['M<int, List<List<string>>>(x)', 'M<int, List<List<string>>>(x)'],
    ['Cache<int>.Size', 'Cache.Size'],
    ['f(a < b, c > d)', 'f((a < b), (c > d))'],
    ['a < b || c > (d)', '((a < b) || (c > d))'],
  ])('%s', reads)
})

describe('blocks', () => {
  test.each([
    ['a; b', '{ a; b }'],
    ['a; b;', '{ a; b; }'],
    ['(a; b); c', '{ { a; b }; c }'],
    ['var x = 1; x + 1', '{ var x = 1; (x + 1) }'],
    ['var f = x => x + 1; f(2)', '{ var f = ((x) => (x + 1)); f(2) }'],
  ])('%s', reads)
})

describe('lambdas', () => {
  test.each([
    ['() => a', '(() => a)'],
    ['x => y => x', '((x) => ((y) => x))'],
    ['(a, b) => a; b', '((a, b) => { a; b })'],
    ['f(x => x, 1)', 'f(((x) => x), 1)'],
    ['(int a, int? b, Demo.X[] c) => a', '((a: int, b: (int | null), c: Demo.X[]) => a)'],
    ['(a: number, b?: string) => a', '((a: number, b: (string | undefined)) => a)'],
    ['(a): string => a', '((a) => (a satisfies string))'],
    ['c ? (a) : b => d', '(c ? a : ((b) => d))'],
    ['x => ({ x })', '((x) => {"x": x})'],
    ['() => {}', '(() => { })'],
    ['x => { let a: int = 1, b = a; return b }', '((x) => { var a: int = 1; var b = a; b })'],
    ['() => {\nconst f = x => x\na\n++b\nreturn\n}', '(() => { var f = ((x) => x); a; (++b); })'],
    ['(a = 1) => a', '(($whole1) => { var a = (($whole1 === undefined) ? 1 : $whole1); a })'],
    ['([a, , ...b]) => a', '(($whole1) => { var a = $whole1[0]; var b = $whole1.slice(2); a })'],
    [
      '({ a, b: [c] }: T) => { c() }',
      '(($whole1: T) => { var a = $whole1.a; var $whole2 = $whole1.b; var c = $whole2[0]; c(); })',
    ],
    ['var { "a b": c } = d; c', '{ var $whole1 = d; var c = $whole1["a b"]; c }'],
  ])('%s', reads)
})

describe('types', () => {
  test.each([
    ['const', 'const'],
    ['Dictionary<string, int?[]>', 'Dictionary<string, (int | null)[]>'],
    ['int?', '(int | null)'],
    ['| "a" | -1 | true', '("a" | -1 | true)'],
    ['readonly (A | B)[]', '(A | B)[]'],
    ['[int, string]', '[int, string]'],
    ['{ a: int; readonly b?: string, }', '{a: int; b?: string}'],
    ['(a: int, b?: T) => () => void', '((a: int, b?: T) => (() => void))'],
  ])('%s', (type, expected) => reads(`x as ${type}`, `(x as ${expected})`))
})

test('spans cover the source of their nodes', () => {
  const text = '<p>{{value: (a + b).total }}</p>'
  const [binding] = parseText(text).nodes[0].children
  const { span, nameSpan, object } = binding.expression
  const sources = [binding.span, span, nameSpan, object.span].map((s) => text.slice(s.start, s.end))
  expect(sources).toEqual(['{{value: (a + b).total }}', '(a + b).total', 'total', 'a + b'])
})

describe('a syntax error is reported once, where it is', () => {
  test.each([
    ['a +', 5, 'token_unexpected', 'Expected an expression, but found `}`'],
    ['a b', 3, 'token_unexpected', 'Expected an operator or `}}`, but found `b`'],
    ['f(a', 5, 'token_unexpected', '`,` or `)`'],
    ['(a + )', 6, 'token_unexpected', 'an expression'],
    ['a.', 4, 'token_unexpected', 'a member name'],
    ['var x = 1', 11, 'token_unexpected', '`;`'],
    ['(a.b) => 1', 5, 'token_unexpected', 'a name'],
    ['a as', 6, 'token_unexpected', 'a type'],
    ['$"{a:}"', 6, 'token_unexpected', 'a format'],
    ['a + "b', 5, 'literal_not_closed', 'string'],
    ['`a', 1, 'literal_not_closed', 'closing `'],
    ['/a', 1, 'literal_not_closed', 'regular expression'],
    ['"a\\u12"', 3, 'escape_invalid', '\\u'],
    ['"\\u{110000}"', 2, 'escape_invalid', '110000'],
    ['$"a}b"', 4, 'brace_not_escaped', '}'],
    ['12px', 1, 'number_invalid', '12px'],
    ['1.5n', 1, 'number_invalid', '1.5n'],
    ['1__0', 1, 'number_invalid', '1__0'],
    ['1e999', 1, 'number_invalid', '1e999'],
    ['/(/', 1, 'regexp_invalid', 'Unterminated group'],
    ['a + b = 1', 1, 'assignment_target_invalid', '`=`'],
    ['f()++', 1, 'assignment_target_invalid', '`++`'],
    ['-a ** b', 4, 'power_ambiguous', '**'],
    ['1 + this.a', 5, 'this_in_binding', '`this`'],
    ['if (a) b()', 1, 'statement_not_supported', '`if`'],
    ['() => { for (;;) {} }', 9, 'statement_not_supported', '`for`'],
    ['() => { return 1; a }', 9, 'statement_not_supported', '`return`'],
    ['async x => x', 1, 'syntax_not_supported', 'async'],
    ['async (x) => x', 1, 'syntax_not_supported', 'async'],
    ['function () {}', 1, 'syntax_not_supported', '`function`'],
    ['delete a.b', 1, 'syntax_not_supported', '`delete`'],
    ['(...a) => a', 5, 'syntax_not_supported', 'rest parameter'],
    ['({ ...a }) => a', 4, 'syntax_not_supported', 'rest property'],
    ['{ a() {} }', 3, 'syntax_not_supported', 'method'],
  ])('%s', (source, column, code, words) => {
    const { nodes, diagnostics } = inBinding(source)
    expect(diagnostics).toMatchObject([
      { line: 2, column, code, severity: 'error', message: expect.stringContaining(words) },
    ])
    expect(nodes.map(show)).toEqual(['value:INVALID'])
  })
})
