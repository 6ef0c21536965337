import { runInThisContext } from 'node:vm'
import * as classValidator from 'class-validator'
import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

// Decorators, the member's type, and values to try, as source text for both the app and this test.
const RULES = [
  ['IsNotEmpty()', 'string', `''`, `' '`],
  ['IsDefined()', 'string | null', 'null', `''`],
  ['IsEmpty()', 'string', `''`, `'x'`],
  ['Equals(3)', 'number', '3', '4'],
  [`NotEquals('no')`, 'string', `'no'`, `'yes'`],
  [`IsIn(['a', 'b'])`, 'string', `'a'`, `'c'`],
  ['IsNotIn([1, 2])', 'number', '1', '3'],
  [`IsEnum({ Red: 'red', Blue: 'blue' })`, 'string', `'red'`, `'Red'`],
  [`IsEnum({ 0: 'Low', Low: 0 })`, 'number', '0', '1'],
  ['IsInt()', 'number', '1', '1.5'],
  ['IsNumber({ maxDecimalPlaces: 1 })', 'number', '1.5', '1.55'],
  ['Min(1) Max(5)', 'number | null', '0', '1', '6', 'null'],
  ['IsPositive()', 'number', '0', '1'],
  ['IsNegative()', 'number', '0', '-1'],
  ['IsDivisibleBy(3)', 'number', '9', '10'],
  ['Length(2, 4)', 'string | null', `'a'`, `'abc'`, `'abcde'`, `'😀😀😀'`, 'null'],
  ['Length(2)', 'string', `'a'`, `'abcde'`],
  ['MinLength(2) MaxLength(3)', 'string', `'a'`, `'ab'`, `'abcd'`],
  ['IsOptional() IsEmail()', 'string | null', 'null', `''`, `'a@example.com'`, `'a@b'`],
  ['IsEmail({ require_tld: false })', 'string', `'a@b'`, `'a'`],
  ['IsUrl()', 'string', `'https://example.com'`, `'no url'`],
  ['IsUUID()', 'string', `'c56a4180-65aa-42ec-a945-5fd21dec0538'`, `'1'`],
  ['Matches(/^a+$/i)', 'string', `'Aa'`, `'b'`],
  [`Matches('^a', 'i')`, 'string', `'A'`, `'b'`],
  [`Contains('x') NotContains('y')`, 'string', `'x'`, `'y'`],
  ['IsAlpha() IsUppercase()', 'string', `'AB'`, `'a1'`],
  ['IsNumberString()', 'string', `'1.5'`, `'x'`],
  ['IsCreditCard()', 'string', `'4111111111111111'`, `'4111'`],
  ['IsHexColor()', 'string', `'#fff'`, `'red'`],
  ['IsIP(4)', 'string', `'192.0.2.1'`, `'::1'`],
  ['IsJSON()', 'string', `'{}'`, `'{'`],
  ['IsDateString()', 'string', `'2024-01-01'`, `'today'`],
  [`IsPostalCode('CZ')`, 'string', `'110 00'`, `'1'`],
  ['MinDate(new Date(5000))', 'Date', 'new Date(4999)', 'new Date(5000)'],
  ['MaxDate(new Date(5000))', 'Date | null', 'new Date(5001)', 'new Date(0)', 'null'],
  ['ArrayNotEmpty() ArrayMaxSize(2)', 'number[]', '[]', '[1]', '[1, 2, 3]'],
  ['ArrayContains([1])', 'number[]', '[1, 2]', '[2]'],
  ['Min(1, { each: true })', 'number[]', '[]', '[1, 0]'],
  ['IsEmail({}, { each: true })', 'Set<string>', `new Set(['a@example.com'])`, `new Set(['a'])`],
  [
    'MaxLength(1, { each: true })',
    'Map<number, string>',
    `new Map([[1, 'a']])`,
    `new Map([[1, 'ab']])`,
  ],
  ['Length(2, 3, { each: true })', 'string[]', `['ab']`, `['a']`, `['abcd', 'ab', 'ab', 'ab']`],
  [
    `MinLength(3, { message: '$property: $value is under $constraint1' })`,
    'string',
    `'ab'`,
    `'abc'`,
  ],
]
const MEMBERS = RULES.flatMap(([rules, type, ...values], row) =>
  values.map((value, column) => ({
    name: `m${row}x${column}`,
    decorators: rules.split(/(?<=\)) (?=[A-Z])/),
    type,
    value,
  })),
)
const names = new Set(
  MEMBERS.flatMap(({ decorators }) => decorators.map((text) => text.split('(')[0])),
)

const app = useApp({
  'rules.ts': `import { ${[...names].join()} } from 'class-validator'
export class Rules {
${MEMBERS.map(({ name, decorators, type, value }) => `@${decorators.join(' @')} ${name}: ${type} = ${value}`).join('\n')}
  save() {}
}`,
  'views/rules.dothtml': `@viewModel Rules
${MEMBERS.map(({ name }) => `<dot:Validator id="${name}" Value={value: ${name}} />`).join('\n')}
<dot:Button id="save" Text="x" Click={command: save()} />`,
  'models.ts': `
import { IsNotEmpty, Length, Min } from 'class-validator'
import { Compare, Decimal, ViewModelBase } from 'dotwire'
export class Account {
  password = 'a'
  @Compare('password') again = 'b'
  @Min(1) price = new Decimal('0.99999999999999999999')
}
export class Nickname { @Length(2, 4) name = '😀'; save() {} }
export class Line { @IsNotEmpty({ message: 'Name it.' }) name: string; constructor(name = '') { this.name = name } }
export class Order extends ViewModelBase {
  @IsNotEmpty({ message: 'Title <b>needed</b>.' }) title = ''
  account = new Account()
  lines = [new Line('a'), new Line(''), new Line('c')]
  isShown = true
  log = ''
  note(what: string) { this.log = what }
  refuse() {
    this.addModelError((order: Order) => order.lines[0]!.name, 'Sold out.')
    this.context.failOnInvalidModelState()
  }
}`,
  'views/nickname.dothtml': `@viewModel Nickname
<dot:ValidationSummary /><dot:Button id="save" Text="x" Click={command: save()} />`,
  'views/order.dothtml': `@viewModel Order
<style>.flex { display: flex }</style>
<div Validator.InvalidCssClass="invalid">
  <dot:TextBox id="title" title="Hint" Text={value: title} Validator.Value={value: title} Validator.SetToolTipText />
  <dot:Validator id="message" class="flex" Value={value: title} Visible={value: isShown} />
  <dot:Validator id="star" Value={value: title} style="display: inline-block">*</dot:Validator>
  <p id="attached" Validator.Value={value: title} Validator.ShowErrorMessageText Validator.HideWhenValid></p>
  <dot:Repeater id="lines" DataSource={value: lines}>
    <div><dot:TextBox Text={value: name} /><dot:Validator Value={value: name} />
    <dot:LinkButton Text="" class="flex" Click={command: _root.note('line')} Validation.Target={value: _this} /></div>
  </dot:Repeater>
</div>
<fieldset Validation.Target={value: account}>
  <dot:TextBox id="again" Text={value: account.again} /><dot:TextBox id="price" Text={value: account.price} />
  <dot:ValidationSummary id="own" HideWhenValid />
  <dot:Button id="account" Text="x" Click={command: note('account')} />
</fieldset>
<dot:ValidationSummary id="all" /><dot:ValidationSummary id="shallow" IncludeErrorsFromChildren="false" />
<dot:Button id="save" Text="x" Click={command: note('saved')} />
<dot:Button id="skip" Text="x" Click={command: note('skipped')} Validation.Enabled="false" />
<dot:Button id="refuse" Text="x" Click={command: refuse()} Validation.Enabled="false" />
<dot:Button id="rotate" Text="x" Click={staticCommand: lines = [...lines.slice(1), lines[0]]} />
<dot:Button id="shorten" Text="x" Click={staticCommand: lines.shift(); isShown = false} />
<p id="log">{{value: log}}</p>`,
})
const open = useBrowser()

test('built-in rules give class-validator’s verdicts and messages without a request', async () => {
  const evaluate = (source) =>
    runInThisContext(`({ ${[...names].join()} }) => ${source}`)(classValidator)
  class Rules {}
  const rules = new Rules()
  for (const { name, decorators, value } of MEMBERS) {
    for (const decorator of decorators.toReversed()) evaluate(decorator)(Rules.prototype, name)
    rules[name] = evaluate(value)
  }
  const errors = new Map(
    classValidator
      .validateSync(rules)
      .map(({ property, constraints }) => [property, Object.values(constraints).join('\n')]),
  )
  const labelled = (messages) =>
    MEMBERS.map(({ decorators, value }, i) => `${decorators.join(' ')} on ${value}: ${messages[i]}`)

  const page = await open(`${app.url}/rules`)
  await page.click('#save')
  await page.text('#m0x0').not.toBe('')
  expect(labelled(await page.locator('span').allTextContents())).toEqual(
    labelled(MEMBERS.map(({ name }) => errors.get(name) ?? '')),
  )
  expect(page.posts).toEqual([])
})

test('Length has class-validator’s message for text whose length is not its character count', async () => {
  const page = await open(`${app.url}/nickname`)
  await page.click('#save')
  await page
    .texts('li')
    .toEqual(['name must be longer than or equal to 2 and shorter than or equal to 4 characters'])
})

describe('an order', () => {
  const order = (options) => open(`${app.url}/order`, options)
  const ACCOUNT = ['again must match password', 'price must not be less than 1']
  const TITLE = 'Title <b>needed</b>.'

  test('shows no error in the server’s HTML', async () => {
    const page = await order({ javaScriptEnabled: false })
    expect(await page.locator('#star:visible, #own:visible, .invalid, li').count()).toBe(0)
  })

  test('shows errors in each way that it asks for, and takes them back', async () => {
    const page = await order()
    await page.click('#save')
    await page.texts('#all li').toEqual([TITLE, ...ACCOUNT, 'Name it.'])
    await page.texts('#shallow li').toEqual([TITLE])
    await page.texts('#own li').toEqual(ACCOUNT)
    await page
      .texts('#message:visible, #star:visible, #attached:visible')
      .toEqual([TITLE, '*', TITLE])
    expect(await page.getAttribute('#title.invalid[aria-invalid=true]', 'title')).toBe(TITLE)
    expect(await page.$eval('#star', ({ style }) => style.display)).toBe('inline-block')
    expect(page.posts).toEqual([])

    await page.click('#skip')
    await page.text('#log').toBe('skipped')
    await page.texts('#star:visible, #attached:visible, .invalid, [aria-invalid], li').toEqual([])
    expect(await page.$eval('#message', (node) => getComputedStyle(node).display)).toBe('none')
    expect(await page.getAttribute('#title', 'title')).toBe('Hint')
  })

  test('Visible hides a validator that has an error', async () => {
    const page = await order()
    await page.click('#shorten')
    await page.click('#save')
    await page.text('#message').toBe(TITLE)
    expect(await page.isVisible('#message')).toBe(false)
  })

  test('Validation.Target limits what a command checks; Compare and Decimal are exact', async () => {
    const page = await order()
    await page.click('#account')
    await page.texts('#all li').toEqual(ACCOUNT)
    expect(page.posts).toEqual([])
    await page.fill('#again', 'a')
    await page.fill('#price', '1')
    await page.click('#account')
    await page.text('#log').toBe('account')

    await page.dispatchEvent('#lines a >> nth=1', 'click')
    await page.texts('#all li').toEqual(['Name it.'])
    await page.dispatchEvent('#lines a >> nth=0', 'click')
    await page.text('#log').toBe('line')
  })

  test('an error follows its row, and goes with it', async () => {
    const page = await order()
    await page.click('#save')
    await page.click('#rotate')
    await page.texts('#lines span').toEqual(['Name it.', '', ''])
    await page.click('#shorten')
    await page.texts('#all li').toEqual([TITLE, ...ACCOUNT])
  })

  test('the server’s error finds a row that moved while it was on its way', async () => {
    const page = await order()
    const release = await page.holdAnswers()
    await page.click('#refuse')
    await page.click('#rotate')
    release()
    await page.texts('#lines span').toEqual(['', '', 'Sold out.'])
  })
})
