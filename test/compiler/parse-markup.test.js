import { describe, expect, test } from 'vitest'
import { located, outline, parseText, problemsIn } from './parse-helpers.js'

function reads(text, expected, problems = []) {
  const { nodes, diagnostics } = parseText(text)
  expect(diagnostics.map(located)).toEqual(problems)
  expect(outline(nodes)).toBe(expected)
}

describe('text', () => {
  test.each([
    ['a &amp; { b } < c', '"a &amp; { b } < c"'],
    ['a {{ VALUE :\n b }}!', '"a " value:b "!"'],
    ['{{value: {a: {b}}}}}', 'value:{"a": {"b": b}} "}"'],
    ['{{controlproperty: a}}{{resource: b}}', 'controlProperty:a resource:b'],
    ['a<%-- <b> <%-- {{ --%> --%>c', '"a" "c"'],
    ['a<!-- <b> {{ -->', '"a" comment <!-- <b> {{ -->'],
    ['a<!-->b', '"a" comment <!--> "b"'],
    ['<?xml a?><!doctype html>', 'instruction <?xml a?> doctype <!doctype html>'],
    ['<![CDATA[{{<&>]]>', '"{{&lt;&amp;&gt;"'],
    ['<script>a<b {{ </scripts> <%--</SCRIPT >', '(script "a<b {{ </scripts> <%--")'],
    ['<dot:HtmlLiteral><b></dot:htmlliteral>', '(dot:HtmlLiteral "<b>")'],
    ['<script src="a" /><style></style>', '(script src=["a"]) (style)'],
    ['<textarea>{{value: a}}</textarea>', '(textarea value:a)'],
  ])('%s', reads)
})

describe('attributes', () => {
  test.each([
    [`a b="" c = 'x' d=y e=z`, 'a b=[] c=["x"] d=["y"] e=["z"]'],
    ['html:a Class-b C.D [e] (f)', 'html:a Class-b C.D [e] (f)'],
    ['a="1"b="2"', 'a=["1"] b=["2"]'],
    ['a="&lt;&#65;?x&copy=1" b=&amp;', 'a=["<A?x&copy=1"] b=["&"]'],
    ['a="1 < 2 > 0" b="<i>x</i>"', 'a=["1 < 2 > 0"] b=["<i>x</i>"]'],
    ['a="set x="', 'a=["set x="]'],
    ['a <%-- b --%> <!-- c --> d', 'a d'],
    ['a="{value: b}" c="{{command: d()}}"', 'a=[value:b] c=[command:d()]'],
    ['a={value: b + " c"} d', 'a=[value:(b + " c")] d'],
    [`a="{value: N > 1 ? "}" : '&lt;'}"`, 'a=[value:((N > 1) ? "}" : "&lt;")]'],
    ['a="Hi {value: N}"', 'a=["Hi {value: N}"]'],
    ['a="/b/{{value: id}}?c={{value: "d"}}"', 'a=["/b/", value:id, "?c=", value:"d"]'],
    ['a="{{value: b}} px"', 'a=[value:b, " px"]'],
    ['a="x{{{value: b}}}"', 'a=["x{", value:b, "}"]'],
    ['a="&#123;b}"', 'a=["{b}"]'],
  ])('%s', (attributes, expected) => reads(`<p ${attributes}/>`, `(p ${expected})`))
})

describe('elements', () => {
  test.each([
    ['<dot:A><B.C/></DOT:a>', '(dot:A (B.C))'],
    ['<p><br>a<input>b</p>', '(p (br) "a" (input) "b")'],
    ['<hr>a', '(hr) "a"'],
    ['<input>a</input>', '(input "a")'],
    ['<ul><li>a<br><li>b</li></ul>', '(ul (li "a" (br)) (li "b"))'],
    ['<li><ul><li>a<li>b</ul></li>', '(li (ul (li "a") (li "b")))'],
    ['<p>a<p>b</p></p>', '(p "a" (p "b"))'],
    ['<html><body><p>a</html>', '(html (body (p "a")))'],
  ])('%s', reads)

  test('spans cover the source of their nodes', () => {
    const text = '<ul id = "a" ><li>b<li>c</ul >'
    const [list] = parseText(text).nodes
    const [id] = list.attributes
    const spans = [list.span, list.nameSpan, id.span, id.nameSpan, list.children[0].span]
    const sources = spans.map(({ start, end }) => text.slice(start, end))
    expect(sources).toEqual([text, 'ul', 'id = "a"', 'id', '<li>b'])
  })
})

describe('warnings', () => {
  test.each([
    ['<p><b>a</p>', '(p (b "a"))', '1:5 element_closed_implicitly'],
    ['a</br>', '"a" (br)', '1:4 end_tag_unmatched'],
    ['<p a="Hi {{b}}"/>', '(p a=["Hi {{b}}"])', '1:10 binding_read_as_text'],
  ])('%s', (text, expected, problem) => {
    reads(text, expected, [problem])
    expect(parseText(text).diagnostics[0].severity).toBe('warning')
  })
})

describe('a mistake gives one error, and what follows it is still read', () => {
  test.each([
    ['<div>', '1:2 element_not_closed'],
    ['<p>a<p>b', '1:2 element_not_closed'],
    ['a <3', '1:3 tag_name_missing'],
    ['a << b', '1:3 tag_name_missing'],
    ['</>', '1:1 tag_name_missing'],
    ['<dot: />', '1:2 tag_name_invalid'],
    ['<dot:A b="c"', '1:2 tag_not_closed'],
    ['<dot:A b="c" /', '1:2 tag_not_closed'],
    ['<p></p a="b">', '1:6 tag_not_closed'],
    ['<p @click="a" />', '1:4 attribute_name_invalid'],
    ['<p {{value: a}} />', '1:4 attribute_name_invalid'],
    ['<p a="b"" />', '1:9 attribute_name_invalid'],
    ['<p a= />', '1:7 attribute_value_missing'],
    ['<a href=http://a/b></a>', '1:9 attribute_needs_quotes'],
    ['<a href="b>c</a>', '1:9 attribute_quote_not_closed'],
    ['<a href="b id="c"></a>', '1:9 attribute_quote_not_closed'],
    ['<a href="b>c</a><b id=" d"></b>', '1:9 attribute_quote_not_closed'],
    ['<p a="{value: b} />', '1:6 attribute_quote_not_closed'],
    ['<p a="{value: b} px" />', '1:6 binding_not_whole_value'],
    ['<p a="{b}" />', '1:7 binding_kind_missing'],
    ['<p a="{b} px" />', '1:7 binding_kind_missing'],
    [`<p a='{"b": {"c": 1}}' />`, '1:7 binding_kind_missing'],
    ['{{a}}', '1:1 binding_kind_missing'],
    ['{{valeu: a}}', '1:3 binding_kind_unknown'],
    ['{{value: }}', '1:1 binding_empty'],
    ['<p>{{value: a}</p>', '1:4 binding_not_closed'],
    ['<p>{{value: a</p>', '1:4 binding_not_closed'],
    ['<p a="{value: b" c="{value: d}" />', '1:7 binding_not_closed'],
    ['<p a="/{{value: b}" />', '1:8 binding_not_closed'],
    ['<p a={value: b></p>', '1:6 binding_not_closed'],
    [`<p a="{value: 'b}" c='d' />`, '1:7 binding_not_closed'],
    [`<p a="{value: 'b}" />`, '1:15 literal_not_closed'],
    ['<p a="{value: f(b}" c="d" />', '1:18 token_unexpected'],
    ['<p a="{value: b ? "}" : }" />', '1:25 token_unexpected'],
    ['<p a={value: b +} c />', '1:17 token_unexpected'],
    [`{{value: '</b>' + }}`, '1:19 token_unexpected'],
  ])('%s', (text, problem) => {
    const { diagnostics } = parseText(`${text}\n<i id="last">{{value: this}}</i>`)
    expect(diagnostics.map(located)).toEqual([problem, '2:23 this_in_binding'])
    expect(diagnostics[0].severity).toBe('error')
  })
})

describe('what swallows the rest of the file gives one error', () => {
  test.each([
    ['<!-- a', '2:1 section_not_closed'],
    ['<%-- <%-- --%>', '2:1 section_not_closed'],
    ['<![CDATA[', '2:1 section_not_closed'],
    ['<?a', '2:1 section_not_closed'],
    ['<p <%-- a', '2:4 section_not_closed'],
    ['<script>', '2:2 element_not_closed'],
  ])('%s', (text, problem) => expect(problemsIn(`<div>\n${text}</div>`)).toEqual([problem]))
})

test('errors come in the order of the file', () => {
  expect(problemsIn('<div>\n{{a}}')).toEqual(['1:2 element_not_closed', '2:1 binding_kind_missing'])
})

test('a misspelt binding kind gets a suggestion', () => {
  expect(parseText('{{comand: a()}}').diagnostics[0].hint).toBe('Did you mean `command`?')
})
