import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { SHARED } from './shared.js'

/** A run of lines that start with a tag or a directive, or are indented or blank in between. */
const MARKUP = /^[<@].*(?:\n(?:[<@].*|[ \t]+(?:[<\w].*)?|(?=\n[<@ ](?! •))))*/gm

/** The views and fragments that one of DotVVM's pages prints, in order. */
function printedIn(name, count) {
  const text = readFileSync(`${SHARED}/reference/originals/dotvvm-${name}.txt`, 'utf8')
  const found = text
    .replaceAll('\r', '')
    .match(MARKUP)
    .filter((markup) => markup.includes('<dot:'))
  if (found.length !== count) throw new Error(`${name} prints ${found.length} views, not ${count}.`)
  return found
}

const [calculator, textBox, textBoxAndOutput] = printedIn('introduction', 3)
const [address] = printedIn('validation', 1)
const [local, call, callAndAssign, invoke] = printedIn('static-commands', 4)
const [service] = printedIn('static-command-services', 1)
const [staticMenu, serviceMenu] = printedIn('static-command-services-article', 2)

/** As printed, it lacks its last parenthesis. */
const [chain] = readFileSync(
  `${SHARED}/reference/originals/dotvvm-static-commands.txt`,
  'utf8',
).match(/_js\.Invoke\("m2".*\)/)

const [serviceDirective] = readFileSync(
  `${SHARED}/reference/originals/dotvvm-static-command-services.txt`,
  'utf8',
).match(/^@service .*=.*/m)

/** Adds the directive that a fragment lacks, and a place in which to see its effect. */
const completed = (viewModel, fragment, shown) =>
  `@viewModel ${viewModel}\n${fragment}\n<output>{{value: ${shown}}}</output>`

const open = useBrowser()
const app = useApp({
  'views/calculator.dothtml': calculator,
  'views/text-box.dothtml': completed('CalculatorViewModel', textBox, 'number1 + 1'),
  'views/rendered.dothtml': completed(
    'CalculatorViewModel',
    textBoxAndOutput.split('\n\n')[0],
    'result',
  ),
  'views/address.dothtml': completed('Delivery', address, 'location'),
  'views/local.dothtml': completed('Sample', local, 'someProperty'),
  'views/call.dothtml': completed('Sample', call, 'someProperty'),
  'views/assign.dothtml': completed('Sample', callAndAssign, 'someProperty'),
  'views/invoke.dothtml': completed(
    'Sample',
    `@js ./module.js
    ${invoke.replace(', ...', '')}
    <dot:Button Text="Chain" Click="{staticCommand: ${chain})}" />`,
    'someProperty',
  ),
  'views/module.js': `export default () => ({
    myMethod: (word) => word + ' please',
    m1: () => 'from m1',
    m2: (word) => (document.title = word),
  })`,
  'views/service.dothtml': completed(
    'CalculatorViewModel',
    `${serviceDirective}\n${service}`,
    'result',
  ),
  'views/static-menu.dothtml': `@viewModel DefaultViewModel\n${staticMenu}`,
  'views/service-menu.dothtml': `@viewModel DefaultViewModel\n${serviceMenu}`,
  'app/classes.ts': `import { IsNotEmpty } from 'class-validator'
    import { AllowStaticCommand } from 'dotwire'

    export class CalculatorViewModel {
      number1 = 4
      number2 = 5
      result = 0
      note = 'stays in the browser'
      calculate() { this.result = this.number1 + this.number2 }
    }
    export class CalculatorService {
      @AllowStaticCommand() calculate(left: number, right: number) { return left * right }
    }

    export class Delivery {
      address = ''
      location = ''
      @IsNotEmpty() recipient = ''
      getGpsLocationForAddress() { this.location = 'near ' + this.address }
    }

    export class Sample { name = 'Ada'; someArg = 'quiet'; someProperty = '' }
    export class MyClass {
      @AllowStaticCommand() static myMethod(word: string) {
        console.log('called with ' + word)
        return word.toUpperCase()
      }
    }

    export class Entry {
      children: Entry[] = []
      constructor(public title: string) {}
    }
    export class DefaultViewModel {
      menu = [new Entry('Tea'), new Entry('Cake')]
      @AllowStaticCommand() static loadMenu({ title }: Entry) { return [new Entry('Plain ' + title)] }
    }
    export class Pantry { kinds = ['Lemon', 'Ginger'] }
    export class MenuFacade {
      constructor(private pantry: Pantry) {}
      @AllowStaticCommand() loadMenu({ title }: Entry) {
        return this.pantry.kinds.map((kind) => new Entry(kind + ' ' + title))
      }
    }`,
})

test('the calculator adds', async () => {
  const page = await open(`${app.url}/calculator`)
  await page.getByRole('textbox').first().fill('20')
  await page.getByRole('textbox').last().fill('22')
  await page.getByRole('button').click()
  await page.text('p:last-of-type').toMatch(/ 42$/)
})

test('a text box binds both ways', async () => {
  const page = await open(`${app.url}/text-box`)
  await page.value('input').toBe('4')
  await page.fill('input', '9')
  await page.keyboard.press('Tab')
  await page.text('output').toBe('10')
})

test('a text box renders the printed Knockout binding', async () => {
  const page = await open(`${app.url}/rendered`)
  const [printed] = /(?<=data-bind=")[^"]+/.exec(textBoxAndOutput)
  expect(await page.getAttribute('input[type=text]', 'data-bind')).toContain(printed)
})

test('a change posts back with validation off', async () => {
  const page = await open(`${app.url}/address`)
  await page.fill('input', 'Brno')
  await page.keyboard.press('Tab')
  await page.text('output').toBe('near Brno')
})

test('a static command runs in the browser', async () => {
  const page = await open(`${app.url}/local`)
  await page.getByRole('button').click()
  await page.text('output').toBe('Hello Ada!')
  expect(page.posts).toEqual([])
})

test('a static command calls a static method, and assigns its result', async () => {
  await (await open(`${app.url}/call`)).getByRole('button').click()
  await expect.poll(() => app.output).toContain('called with quiet')

  const page = await open(`${app.url}/assign`)
  await page.getByRole('button').click()
  await page.text('output').toBe('QUIET')
})

test('a static command calls a module, and chains it with a server method', async () => {
  const page = await open(`${app.url}/invoke`)
  await page.getByRole('button').first().click()
  await page.text('output').toBe('quiet please')
  await page.getByRole('button', { name: 'Chain' }).click()
  await page.text('title').toBe('FROM M1')
  expect(page.posts).toEqual([expect.stringContaining('["from m1"]')])
})

test('a static command calls a service, and only its arguments travel', async () => {
  const page = await open(`${app.url}/service`)
  await page.getByRole('button').click()
  await page.text('output').toBe('20')
  expect(page.posts).toEqual([expect.stringContaining('[4,5]')])
  expect(page.posts[0]).not.toContain('stays in the browser')
})

test.each([
  ['static-menu', ['Plain Cake']],
  ['service-menu', ['Lemon Cake', 'Ginger Cake']],
])('%s loads the children of one entry', async (path, children) => {
  const page = await open(`${app.url}/${path}`)
  await page.click('a:has-text("Cake")')
  await page.texts('li').toEqual(['Tea', 'Cake', ...children])
  expect(page.posts[0]).not.toContain('Tea')
})
