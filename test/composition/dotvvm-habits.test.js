// What views from DotVVM projects commonly do.
import { expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'

const app = useApp({
  'app/page.ts': `
    import { GridViewDataSet } from 'dotwire'
    export interface Row { customerId: number; name: string }
    export enum Stage { Open, Paid }
    export class Page {
      stage = Stage.Open
      edited: Row | null = { customerId: 7, name: 'Seven' }
      level = 1
      flag = false
      log = ''
      note(id: number) { this.log += id }
    }
    export class Reloaded {
      rows = new GridViewDataSet<Row>({ primaryKeyPropertyName: 'customerId' })
      picked = ''
      loads = 0
      load() {
        const rows = [{ customerId: 1, name: 'One' }, { customerId: 2, name: 'Two' }]
        this.rows.loadFromArray(this.loads++ > 0 ? rows.reverse() : rows)
      }
    }`,
  'views/Controls/Caption.dotcontrol': `@viewModel object
    @property string Label
    @property Command Click
    {{value: _control.Label.toUpperCase()}} {{value: _control.Click != null}}`,
  'views/index.dothtml': `@viewModel Page
    <dot:Button id="note" Text="Note" onclick="this.title = event.type; return confirm('Sure?')" Click="{command: Note(Edited.CustomerId)}" />
    <dot:RadioButton id="two" CheckedItem="{value: Level}" CheckedValue="2" />
    <dot:RadioButton id="yes" CheckedItem="{value: Flag}" CheckedValue="true" />
    <dot:TextBox id="range" type="range" max="9" Text="{value: Level}" />
    <dot:CheckBox id="not" Checked="{value: !Flag}" Enabled="false" />
    <dot:TextBox id="shown" Text="{value: Level + ' of 9'}" readonly />
    <dot:ModalDialog Open="{value: Level == 5}" Close="{staticCommand: Level = 6}">Five</dot:ModalDialog>
    <cc:Caption class="caption" Label="{value: Level}" Click="{command: Note(1)}" />
    <cc:Caption class="caption" Label="{value: Edited.Name}" />
    <dot:ComboBox DataSource="{value: Enums.GetNames<Stage>()}" SelectedValue="{value: Stage}" />
    <dot:RadioButton id="paid" CheckedItem="{value: Stage}" CheckedValue="{value: 'Paid'}" />
    <p>{{value: Log}}</p>`,
  'views/reloaded.dothtml': `@viewModel Reloaded
    <dot:Repeater DataSource="{value: Rows}"><dot:Button Click="{command: _root.Picked = Name}" /></dot:Repeater>`,
})
const open = useBrowser()

test('an onclick runs before the command, and can cancel it', async () => {
  const page = await open(app.url)
  page.once('dialog', (dialog) => void dialog.dismiss())
  await page.click('#note')
  expect(await page.getAttribute('#note', 'title')).toBe('click')
  page.once('dialog', (dialog) => void dialog.accept())
  await page.click('#note')
  await page.text('p').toBe('7')
  expect(page.posts).toHaveLength(1)
})

test('constants, computed values and numbers are accepted where DotVVM accepts them', async () => {
  const page = await open(app.url)
  await page.check('#two')
  await page.check('#yes')
  await page.value('#shown').toBe('2 of 9')
  await page.texts('.caption').toEqual(['2 true', 'SEVEN false'])
  expect(await page.isChecked('#not')).toBe(false)

  await page.fill('#range', '5')
  await page.waitForSelector('dialog[open]')
  await page.keyboard.press('Escape')
  await page.value('#shown').toBe('6 of 9')
})

test("an enum's names stand for its members in a selector", async () => {
  const page = await open(app.url)
  await page.text('option:checked').toBe('Open')
  await page.selectOption('select', { label: 'Paid' })
  await expect.poll(() => page.isChecked('#paid')).toBe(true)
})

test('a member of null is never passed to a method that does not expect it', async () => {
  const page = await Session.open(app.url)
  const answer = await page.command('Note(Edited.CustomerId)', { patch: { edited: null } })
  expect(answer.status).toBe(500)
  await expect.poll(() => app.output).toContain('Edited.CustomerId has no value')
})

test("a reloaded data set's row is found by its primary key", async () => {
  const page = await Session.open(`${app.url}/reloaded`)
  await page.command('_root.Picked', { items: [[0]] })
  expect(page.state.picked).toBe('One')
})

test('a hook in capitals and a broken handler are reported', async () => {
  const found = await diagnosticsOf({
    'app/page.ts':
      "import { ViewModelBase } from 'dotwire'\nexport class Page extends ViewModelBase { PreRender() {} Load() {} }",
    'views/index.dothtml':
      '@viewModel Page\n<a onclick="go(" Events.Click="{command: Load()}">a</a>',
  })
  expect(found).toMatchObject([
    {
      file: 'app/page.ts',
      code: 'hook_capitalised',
      message: expect.stringContaining('`preRender`'),
    },
    { file: 'views/index.dothtml', line: 2, code: 'handler_syntax' },
  ])
})
