import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { CONFIG, SHOP, table } from './shop.js'

/** A command, a value binding, and its text afterwards. Each starts from a fresh `Shop`. */
const CASES = table`
  count = count * 2  ⟶  count  ⟶  14
  Count += 3; Count -= 1; Count *= 2  ⟶  count  ⟶  18
  ratio = count++; ratio += --count  ⟶  ratio + ',' + count  ⟶  14,7
  missing++; present++  ⟶  missing + ',' + present  ⟶  ,5
  name += '!' + count  ⟶  name  ⟶  Ada Lovelace!7
  note ??= 'first'; note ??= 'second'  ⟶  note  ⟶  first
  isOpen = !isOpen  ⟶  isOpen  ⟶  false
  ratio = count = 1  ⟶  ratio + count  ⟶  2
  var old = count; count = ratio; ratio = old;  ⟶  count + ',' + ratio  ⟶  1234.5,7
  isOpen ? count = 1 : count = 2  ⟶  count  ⟶  1
  price += 0.01; price *= count; price++  ⟶  price  ⟶  141
  noPrice = null; noPrice = 5  ⟶  noPrice + 0.5  ⟶  5.5
  big += 2; big++  ⟶  big  ⟶  9007199254740996
  status = 'Paid'; size = Size.Small  ⟶  status + ',' + size  ⟶  Paid,s
  status = status == 'Open' ? 'Draft' : 'Open'; big = isOpen ? -1 : 1  ⟶  status + ',' + big  ⟶  Draft,-1
  flags |= Flags.Write; flags ^= Flags.Read  ⟶  flags  ⟶  Write
  day = day.addDays(1); noDate = placedAt  ⟶  day + ' ' + noDate.Year  ⟶  3/1/2024 2024
  noDate = DateTime.Now  ⟶  noDate > placedAt  ⟶  true
  note = 'x'; note = nobody.name; nickname = note; count = 0  ⟶  [note === null, nickname === undefined, count].join()  ⟶  true,true,0
  nobody.name = 'ignored'; count = 0  ⟶  nobody.name + count  ⟶  0
  customer.name = 'Alan'  ⟶  customer.name  ⟶  Alan
  nobody = { name: 'Alan', age: 41, isActive: false }  ⟶  nobody.name  ⟶  Alan
  numbers[1] = 9; numbers[0] += 1  ⟶  numbers.join()  ⟶  4,9,2,3
  lines[1].count++  ⟶  lines.Sum(l => l.Count)  ⟶  6
  lines.forEach(l => l.count = 0)  ⟶  lines.Sum(l => l.Count)  ⟶  0
  numbers = numbers.filter(n => n < 3)  ⟶  numbers.join()  ⟶  1,2
  numbers.push(5); numbers.shift(); numbers.sort((a, b) => b - a)  ⟶  numbers.join()  ⟶  5,3,2,1
  tags.add('hot'); tags.delete('new')  ⟶  string.Join(',', tags)  ⟶  sale,hot
  stock['tea'] = 1; stock['milk'] += 2; stock['jam']++  ⟶  [...stock].map(pair => pair.join()).join(' ')  ⟶  tea,1 jam,1 milk,2
  stock['milk'] = stock.GetValueOrDefault('milk') + 1; count = stock['tea']  ⟶  stock['milk'] + count  ⟶  6
  labels['Paid'] = 'Done'  ⟶  labels[Status.Paid]  ⟶  Done
  stock.Remove('tea')  ⟶  stock.Count  ⟶  1
  stock.Clear()  ⟶  stock.Count  ⟶  0
  scores.bob = 1; scores['eve'] = 2; scores.Remove('ada')  ⟶  Object.keys(scores).join()  ⟶  bob,eve
  scores.Clear()  ⟶  scores.Count  ⟶  0
  numbers.Add(4); numbers.AddRange(numbers); numbers.AddRange(noList)  ⟶  numbers.join('')  ⟶  3123431234
  numbers.Insert(4, 9); numbers.InsertRange(1, [7, 8])  ⟶  numbers.join('')  ⟶  3781239
  prices.Add(0.3); statuses.Add('Open')  ⟶  prices.Sum() + ' ' + statuses[2]  ⟶  30 Open
  numbers.SetValue(9, 2)  ⟶  numbers.join('')  ⟶  3193
  numbers.Clear()  ⟶  numbers.Count  ⟶  0
  numbers.RemoveAt(1)  ⟶  numbers.join('')  ⟶  323
  numbers.RemoveRange(1, 2)  ⟶  numbers.join('')  ⟶  33
  count = numbers.RemoveAll(n => n == 3)  ⟶  numbers.join('') + ',' + count  ⟶  12,2
  numbers.RemoveFirst(n => n == 3); numbers.RemoveFirst(n => n == 9)  ⟶  numbers.join('')  ⟶  123
  numbers.RemoveLast(n => n == 3); numbers.RemoveLast(n => n == 9)  ⟶  numbers.join('')  ⟶  312
  numbers.Reverse()  ⟶  numbers.join('')  ⟶  3213
  numbers.AddOrUpdate(0, n => n == 3, n => n * 2); numbers.AddOrUpdate(0, n => n == 9, n => 9)  ⟶  numbers.join('')  ⟶  61260
  noList.Add(1); count = 0  ⟶  noList.Count + ',' + count  ⟶  ,0
  name = Texts.describe('Paid', 5, nobody.name)  ⟶  name  ⟶  Paid,5.00,null
  count = Texts.double(count); count += Texts.double(1).Result  ⟶  count  ⟶  16
  numbers.Add(await Texts.double(Texts.double(1)))  ⟶  numbers.join('')  ⟶  31234
  var task = Texts.double(2); count = task.Result  ⟶  count  ⟶  4
  count = (isOpen ? Task.FromResult(1) : Texts.double(2)).Result; Task.CompletedTask  ⟶  count  ⟶  1
  name = string.Format('{0}-{1}', Texts.double(1), name.Length)  ⟶  name  ⟶  2-12
`

/** In the browser, an object that is put in a second place is a copy from then on. */
const COPIES = table`
  nobody = customer; customer.name = 'X'  ⟶  nobody.name + customer.name  ⟶  GraceX
  lines.push(lines[0]); lines[0].title = 'X'  ⟶  lines[3].title  ⟶  Tea
  lines.Add(lines[0]); lines.AddRange(lines.Take(1)); lines[0].title = 'X'  ⟶  lines[3].title + lines[4].title  ⟶  TeaTea
  lines.Insert(1, lines[0]); lines.InsertRange(1, [lines[0]]); lines.SetValue(lines[0], 3); lines[0].title = 'X'  ⟶  lines.map(l => l.title).join()  ⟶  X,Tea,Tea,Tea,Bun
  lines.AddOrUpdate(lines[0], l => l.count == 1, l => lines[0]); lines.AddOrUpdate(lines[0], l => false, l => l); lines[0].title = 'X'  ⟶  lines.map(l => l.title).join()  ⟶  X,Tea,Bun,Tea
`

const OUT_OF_RANGE = [['numbers.RemoveAt(-1)', `numbers.join('')`]]

const view = (kind, cases) =>
  `@viewModel Mall\n${cases
    .map(
      ([command, value], index) => `<p DataContext="{value: shops[${index}]}">
        <button type="button" Events.Click="{${kind}: ${command} }">Run</button>
        <i>{{value: ${value} }}</i></p>`,
    )
    .join('\n')}`

const open = useBrowser()
const app = useApp({
  'dotwire.config.ts': CONFIG,
  'shop.ts': `${SHOP}
    export class Mall { shops = Array.from({ length: ${CASES.length} }, () => new Shop()) }`,
  'views/staticCommand.dothtml': view('staticCommand', CASES),
  'views/command.dothtml': view('command', CASES),
  'views/copies.dothtml': view('staticCommand', COPIES),
  'views/range.dothtml': view('staticCommand', OUT_OF_RANGE),
})

async function runAll(path, cases) {
  const page = await open(`${app.url}/${path}`)
  const expected = Object.fromEntries(cases.map(([command, , text]) => [command, text]))
  await page.$$eval('p > button', (buttons) => buttons.forEach((button) => button.click()))
  const actual = async () => {
    const texts = await page.locator('i').allTextContents()
    return Object.fromEntries(cases.map(([command], index) => [command, texts[index]]))
  }
  await expect.poll(actual, { timeout: 20_000 }).toEqual(expected)
  return page
}

describe('statements', () => {
  test('run in the browser in a static command, which posts only its server calls', async () => {
    const page = await runAll('staticCommand', CASES)
    expect(page.posts).toHaveLength(7)
  })

  test('do the same on the server in a command', async () => {
    const page = await runAll('command', CASES)
    expect(page.posts).toHaveLength(CASES.length)
  })

  test('copy the objects that they insert', () => runAll('copies', COPIES))

  test('fail on an index outside the list, and leave the list as it was', async () => {
    const page = await open(`${app.url}/range`)
    await page.click('p > button')
    await expect.poll(() => page.problems.join()).toContain('Index -1 is outside a list of 4.')
    page.problems.length = 0
    await page.text('i').toBe('3123')
  })
})
