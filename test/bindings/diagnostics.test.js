import { readFileSync } from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { CHECKOUT, diagnosticsOf } from '../support/app.js'
import { SHOP, table } from './shop.js'

/** A line of a view, with `‸` where its one error is; the code; part of the message. */
const CASES = table`
  {{value: ‸nmae}}  ⟶  member_unknown  ⟶  Did you mean \`name\`?
  {{value: Customer.‸Nmae.Length + 1}}  ⟶  member_unknown  ⟶  \`Customer\` has no member \`Nmae\`. Did you mean \`name\`?
  {{value: lines.‸Wher(l => l.Count > 1).Count}}  ⟶  member_unknown  ⟶  Did you mean \`Where\`?
  {{value: lines.Sum(l => l.‸Prise * 2)}}  ⟶  member_unknown  ⟶  Did you mean \`price\`?
  {{value: lines.OrderBy(l => l.‸Titel).First().Title}}  ⟶  member_unknown  ⟶  Did you mean \`title\`?
  {{value: ‸linse.Where(l => l.Count > 1).Select(l => l.Title).Count}}  ⟶  member_unknown  ⟶  Did you mean \`lines\`?
  {{value: string.‸IsNullOrEmty(name)}}  ⟶  member_unknown  ⟶  Did you mean \`IsNullOrEmpty\`?
  {{value: string.Join(', ', ‸wrods)}}  ⟶  member_unknown  ⟶  Did you mean \`words\`?
  {{value: name.‸Lenght}}  ⟶  member_unknown  ⟶  Did you mean \`length\`?
  {{value: lines.‸GroupBy(l => l.Count)}}  ⟶  member_unknown  ⟶  compute it in a getter
  {{value: Status.‸Opne}}  ⟶  member_unknown  ⟶  Did you mean \`Open\`?
  {{value: _page.‸IsPostbackRuning}}  ⟶  member_unknown  ⟶  Did you mean \`isPostbackRunning\`?
  <dot:Repeater DataSource="{value: lines}">{{value: ‸ratio}}</dot:Repeater>  ⟶  member_unknown  ⟶  Write _parent.ratio.
  <dot:Repeater DataSource="{value: ‸linse}">{{value: title + _this.count}} <dot:TextBox Text="{value: title}" /></dot:Repeater>  ⟶  member_unknown  ⟶  \`lines\`
  <p DataContext="{value: ‸custmer}">{{value: name.Length}}</p>  ⟶  member_unknown  ⟶  \`customer\`
  <dot:Button Click="{command: ‸svae(name, x => x)}" />  ⟶  member_unknown  ⟶  Did you mean \`save\`?
  <dot:Button Click="{staticCommand: ‸cuont += 1}" />  ⟶  member_unknown  ⟶  Did you mean \`count\`?
  {{value: ‸_index}}  ⟶  context_unavailable  ⟶  It needs an item template
  {{value: ‸_parent.name}}  ⟶  context_unavailable  ⟶  \`_parent\` does not exist here.
  <p Visible="{value: ‸count}"></p>  ⟶  binding_type_mismatch  ⟶  Visible needs a boolean, but this is \`number\`.
  <dot:Repeater DataSource="{value: ‸count}">{{value: title}}</dot:Repeater>  ⟶  binding_type_mismatch  ⟶  an array, a Set, a Map or a data set
  {{value: ‸customer}}  ⟶  binding_type_mismatch  ⟶  \`Customer\`
  {{value: 'a' + ‸customer}}  ⟶  binding_type_mismatch  ⟶  \`Customer\`
  {{value: string.‸Join(',', lines)}}  ⟶  binding_type_mismatch  ⟶  \`Line\`
  <dot:TextBox Text="{value: ‸name + 'x'}" />  ⟶  binding_not_writable  ⟶  it is computed
  <dot:TextBox Text="{value: ‸initials}" />  ⟶  binding_not_writable  ⟶  it is a getter
  <dot:Button Click="{staticCommand: ‸signed = 1}" />  ⟶  binding_not_writable  ⟶  it is protected
  <dot:Button Click="{staticCommand: signedList.‸Add(1)}" />  ⟶  binding_not_writable  ⟶  which is signed
  <dot:Validator Value="{value: ‸count + 1}" />  ⟶  binding_not_a_field  ⟶  Name the member
  {{value: ‸total()}}  ⟶  binding_needs_server  ⟶  bind a getter
  {{value: ‸_user.name}}  ⟶  binding_needs_server  ⟶  \`_user\`
  {{value: ‸Texts.toString()}}  ⟶  binding_needs_server  ⟶  \`Texts\`
  <dot:Button Click="{staticCommand: SIZES.‸push(1)}" />  ⟶  binding_not_writable  ⟶  it is a constant
  {{value: ‸hidden}}  ⟶  member_not_sent  ⟶  Direction.None
  {{value: ‸encrypted}}  ⟶  member_not_sent  ⟶  it is encrypted
  <dot:Button Click="{staticCommand: count = ‸unsent}" />  ⟶  getter_not_sent  ⟶  make it a plain property
  <dot:Repeater DataSource="{value: lines}">{{resource: ‸title}}</dot:Repeater>  ⟶  resource_in_browser_list  ⟶  Use a value binding
  {{value: placedAt.‸getHours()}}  ⟶  binding_depends_on_machine  ⟶  Use a format string
  {{value: ratio.‸toLocaleString()}}  ⟶  binding_depends_on_machine  ⟶  Use a format string
  {{value: name.‸localeCompare('a')}}  ⟶  binding_depends_on_machine  ⟶  OrderBy
  {{value: Math.‸random()}}  ⟶  binding_depends_on_machine  ⟶  \`Math.random\`
  {{value: ‸new Date()}}  ⟶  binding_depends_on_machine  ⟶  DateTime.Now
  {{value: dates.‸join()}}  ⟶  binding_depends_on_machine  ⟶  string.Join
  {{value: numbers.map(Math.‸random).length}}  ⟶  binding_depends_on_machine  ⟶  \`Math.random\`
  {{value: JSON.‸stringify(customer)}}  ⟶  binding_sees_hidden_members  ⟶  Name the members
  {{value: ‸count = 1}}  ⟶  binding_has_side_effect  ⟶  Change state in a command.
  {{value: numbers.‸sort().length}}  ⟶  binding_has_side_effect  ⟶  toSorted()
  {{value: numbers.‸RemoveAll(n => n > 1)}}  ⟶  binding_has_side_effect  ⟶  \`RemoveAll\`
  <dot:Button Click="{staticCommand: name = Texts.‸shout(name)}" />  ⟶  static_command_not_allowed  ⟶  @AllowStaticCommand()
  <dot:Button Click="{staticCommand: ‸save()}" />  ⟶  static_command_needs_viewmodel  ⟶  Use a command
  <dot:Button Click="{staticCommand: numbers = numbers.map(n => ‸Texts.double(n))}" />  ⟶  binding_cannot_wait  ⟶  outside the lambda
  <dot:Button Click="{staticCommand: Page.sum(‸...numbers)}" />  ⟶  static_command_spread  ⟶  Pass the array itself
  <dot:Button Click="{command: ‸save}" />  ⟶  command_not_called  ⟶  as in save().
  {{value: name.‸constructor}}  ⟶  member_forbidden  ⟶  \`constructor\`
  {{resource: Decimal.‸set({ precision: 1 }).precision}}  ⟶  member_forbidden  ⟶  \`Decimal.set\`
  {{value: name.‸Contains()}}  ⟶  arguments_mismatch  ⟶  It takes 1 to 2 arguments.
  {{value: name.‸Length()}}  ⟶  arguments_mismatch  ⟶  It takes no parentheses.
  {{value: numbers.‸Any}}  ⟶  arguments_mismatch  ⟶  It takes parentheses
  {{value: Enums.‸GetNames<Line>().Count}}  ⟶  arguments_mismatch  ⟶  an exported enum
  {{value: $"{‸count:yyyy}"}}  ⟶  format_invalid  ⟶  such as n2
  {{value: day.‸ToString('HH:mm')}}  ⟶  format_invalid  ⟶  HH
  {{value: name.‸ToString('n2')}}  ⟶  format_invalid  ⟶  Only numbers and dates take a format
  {{value: string.‸Format('{0:q} ', count)}}  ⟶  format_invalid  ⟶  q
  {{value: string.‸Format('{1}', count)}}  ⟶  format_invalid  ⟶  {1} has no argument.
  {{value: ‸name * 2}}  ⟶  type_error  ⟶  arithmetic
  {{value: ‸note * 2}}  ⟶  type_error  ⟶  arithmetic
  {{value: ‸count == 'seven'}}  ⟶  type_error  ⟶  'number' and 'string'
  {{value: status == ‸'Piad'}}  ⟶  member_unknown  ⟶  Did you mean \`Paid\`?
  {{value: ‸status == size}}  ⟶  type_error  ⟶  'Status' and 'Size'
  {{value: lines.toSorted(‸(a, b) => a.price).length}}  ⟶  type_error  ⟶  '(a: Line, b: Line) => Decimal'
  <dot:Button Click="{staticCommand: ‸name = nobody.name}" />  ⟶  type_error  ⟶  give a fallback
  {{value: ‸secret}}  ⟶  type_error  ⟶  private
  {{value: note.Contains(‸5)}}  ⟶  type_error  ⟶  parameter of type 'Nullable<string>'
  {{value: numbers.Contains(‸'a')}}  ⟶  type_error  ⟶  is not assignable
  {{value: ‸words.Sum()}}  ⟶  type_error  ⟶  is not assignable
  <dot:Button Click="{staticCommand: ‸count = name}" />  ⟶  type_error  ⟶  'string' is not assignable to type 'number'
  <dot:Button Click="{staticCommand: ‸name++}" />  ⟶  type_error  ⟶  arithmetic
  <dot:Button Click="{staticCommand: numbers.Add(‸name)}" />  ⟶  type_error  ⟶  'string' is not assignable
  <dot:Button Click="{command: save(‸1)}" />  ⟶  type_error  ⟶  Expected 0 arguments
`

const PAGE = `
import { Bind, Direction, Protect, ProtectMode } from 'dotwire'
export class Page extends Shop {
  private secret = ''
  @Bind(Direction.None) hidden = ''
  @Protect(ProtectMode.EncryptData) encrypted = ''
  @Protect(ProtectMode.SignData) signed = 0
  @Protect(ProtectMode.SignData) signedList = [0]
  get unsent() { return this.secret.length }
  total() { return 1 }
  save() {}
  @AllowStaticCommand() static sum(...numbers: number[]) { return numbers.length }
}`

let diagnostics

// All in one view, since a run reports all of a file's errors.
beforeAll(async () => {
  const lines = CASES.map(([markup]) => markup.replace('‸', ''))
  diagnostics = await diagnosticsOf({
    'shop.ts': SHOP + PAGE,
    'views/page.dothtml': ['@viewModel Page', ...lines].join('\n'),
  })
})

test.each(CASES.map((row, index) => [...row, index + 2]))('%s', (markup, code, text, line) => {
  expect(diagnostics.filter((found) => found.line === line)).toEqual([
    {
      file: 'views/page.dothtml',
      line,
      column: markup.indexOf('‸') + 1,
      severity: 'error',
      code,
      message: expect.stringContaining(text),
    },
  ])
})

test('there is nothing else, and no message shows generated code', () => {
  expect(diagnostics).toHaveLength(CASES.length)
  expect(diagnostics.filter(({ message }) => /\$\w|\w_\b|import\(/.test(message))).toEqual([])
})

test('every code of the catalogue has a case', () => {
  const catalogue = readFileSync(`${CHECKOUT}/src/compiler/diagnostics/binding.ts`, 'utf8')
  const codes = [...catalogue.matchAll(/error\(\s*'(\w+)'/g)].map(([, code]) => code)
  expect(new Set(CASES.map(([, code]) => code))).toEqual(new Set([...codes, 'type_error']))
})
