import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { App } from '../support/app.js'
import { launchBrowser } from '../support/launch-browser.js'
import { answered, box, BUSY, button, CONFIG, deploy, valuesOf } from './helpers.js'

const view = (name, body) => `@viewModel ${name}\n${body}\n${BUSY}`
const SAVE = `${button('save')}<output>{{value: log}}</output>`

/** The app before and after the deploy. */
const files = (isNew) => {
  const was = (before, after = '') => (isNew ? after : before)
  const added = was('', `added = 'new'`)
  return {
    'dotwire.config.ts': CONFIG,
    'app/pages.ts': `
      import { AllowStaticCommand, GridViewDataSet, Protect, ProtectMode, ReadOnly } from 'dotwire'
      class Logged { log = ''; save() { this.log = 'saved' } }

      export class Line { constructor(public id: number, public text: string) {} ${added} }
      export class Order extends Logged {
        ${added}
        name = ''
        greeting = '${was('Hello', 'Good day')}'
        count = 1
        isUrgent = false
        colors: string[] = []
        address = { street: '', ${was('', `zip: '100',`)} }
        ${was(`floor = ''`, 'floor = 0')}
        ${was(`fax = ''`)}
        lines = ${was('[1, 2, 3]', '[4, 3, 1]')}.map((id) => new Line(id, 'line ' + id))
        notes = ${was(`['a', 'b', 'c']`, `['c', 'a', 'b!']`)}.map((title) => ({ title, text: '' }))
        touch() {}
        override save() { this.log = [this.name, this.count, this.address.street, this.lines[1]!.text].join() }
      }

      export class Account extends Logged {
        ${added}
        name = ''
        password = ''
        pin = ''
        echo = ''
        step = 1
        next() { this.echo = this.pin; this.step++ }
      }

      export class Customer { id = 0; name = ''; city = ''; ${was(`fax = ''`)} }
      export class Customers extends Logged {
        ${added}
        editing: Customer | null = null
        rows: Customer[] = []
        open() { this.editing = Object.assign(new Customer(), { id: 7, name: 'Ada', city: 'Rome' }) }
        add() { this.rows.push(new Customer()) }
        override save() { this.log = JSON.stringify([this.editing, this.rows.map((row) => row.name)]) }
      }

      export class Supplier { id = 7; name = 'Ada'; ${was('', `phone?: string`)} }
      export class Suppliers extends Logged {
        isOpen = false
        editing: Supplier | null = null
        remark = ''
        open() { this.isOpen = true; this.editing = new Supplier() }
      }

      export class Flat extends Logged {
        ${was('editId', 'chosenId')} = 0
        name = ''
        open() { this.${was('editId', 'chosenId')} = 7; this.name = 'Ada' }
      }

      export class Badge { id = 1; name = ''; @ReadOnly() code = 'B' }
      export class Guarded extends Logged {
        ${added}
        @Protect(ProtectMode.SignData) price = 5
        badge = new Badge()
        remark = ''
        ticket = new Ticket()
      }
      export class Ticket { @Protect(ProtectMode.EncryptData) number = ${was(1, 2)}; answer = '' }

      export class Collections extends Logged {
        ${added}
        byNumber: Record<number, string> = { 1: 'one', 2: '${was('two', 'newer')}' }
        byName = new Map([['a', 'first']])
        words = ['x', 'y']
        isOpen = false
        ${was(`fax = ''`)}
        open() { this.isOpen = true }
      }

      export class Stored extends Logged {
        ${added}
        title = '${was('first', 'changed by someone else')}'
        message = ''
      }

      export class Grid extends Logged {
        ${added}
        rows = new GridViewDataSet<{ id: number, text: string }>({ pageSize: 2 })
        preRender() {
          if (this.rows.isRefreshRequired) this.rows.loadFromArray([1, 2, 3, 4].map((id) => ({ id, text: 'row ' + id })))
        }
      }

      export class Plain extends Logged { name = ''; ${was('remove', 'archive')}() { this.log = 'ran' } }
      export interface Query { text: string${was('', ', limit: number')} }
      export class Finder extends Logged { name = ''; query: Query = { text: ''${was('', ', limit: 1')} } }
      export class Search { @AllowStaticCommand() find(query: Query) { return 'ran' } }

      export class Same { log = ''; name = ''; save() { this.log = '${was('old', 'new')} ' + this.name } }
      export class Updated { name = ''; isShown = false; count = 0; add() { this.count++ } show() { this.isShown = true } }`,

    'views/order.dothtml': view(
      'Order',
      `${box('name', 'name', 'Changed="{command: touch()}"')} ${box('count')} ${box('street', 'address.street')}
      ${box('floor')} ${was(box('fax'))} <h1>{{value: greeting}}</h1><b>{{value: _page.IsDirty}}</b>
      <dot:CheckBox id="urgent" Checked="{value: isUrgent}" />
      <dot:CheckBox id="red" CheckedItems="{value: colors}" CheckedValue="red" />
      <dot:Repeater id="lines" DataSource="{value: lines}"><dot:TextBox Text="{value: text}" /></dot:Repeater>
      <dot:Repeater id="notes" DataSource="{value: notes}"><dot:TextBox Text="{value: text}" /></dot:Repeater>
      ${SAVE}`,
    ),
    'views/account.dothtml': view(
      'Account',
      `${box('name')} ${box('password', 'password', 'Type="Password"')}
      <p IncludeInPage="{value: step == 1}">${box('pin', 'pin', 'Type="Password"')}</p>${button('next')}${SAVE}`,
    ),
    'views/customers.dothtml': view(
      'Customers',
      `${button('open')} ${button('add')}
      <p DataContext="{value: editing}">${box('name')} ${box('city')}</p>
      <dot:Repeater id="rows" DataSource="{value: rows}"><dot:TextBox Text="{value: name}" /></dot:Repeater>${SAVE}`,
    ),
    'views/suppliers.dothtml': view(
      'Suppliers',
      `${button('open')}<b>{{value: isOpen}}</b><p DataContext="{value: editing}">${box('name')}</p>${box('remark')}${SAVE}`,
    ),
    'views/flat.dothtml': view('Flat', button('open') + box('name') + SAVE),
    'views/guarded.dothtml': view(
      'Guarded',
      box('remark') + box('name', 'badge.name') + box('answer', 'ticket.answer') + SAVE,
    ),
    'views/collections.dothtml': view(
      'Collections',
      `${button('open')}<dot:ModalDialog Open="{value: isOpen}">
        ${box('record', 'byNumber[1]')} ${box('other', 'byNumber[2]')} ${box('map', `byName['a']`)}
        ${box('word', 'words[1]')} ${was(box('fax'))} ${SAVE}
      </dot:ModalDialog>`,
    ),
    'views/stored.dothtml': view(
      'Stored',
      `<form>${box('title')}${box('message')}${button('submit', 'save()', 'IsSubmitButton="true"')}</form>${SAVE}`,
    ),
    'views/grid.dothtml': view(
      'Grid',
      `<dot:Repeater id="rows" DataSource="{value: rows}"><dot:TextBox Text="{value: text}" /></dot:Repeater>
      <dot:GridView DataSource="{value: rows}">
        <dot:GridViewTextColumn ValueBinding="{value: id}" HeaderText="Number" ${was('AllowSorting')} />
      </dot:GridView>
      <dot:DataPager id="pager" DataSet="{value: rows}" />${SAVE}`,
    ),
    'views/renamed.dothtml': view(
      'Plain',
      box('name') + button('run', was('remove()', 'archive()')) + SAVE,
    ),
    'views/call.dothtml': `@service search = Search\n${view(
      'Finder',
      `${box('name')}<dot:Button id="run" Text="Run" Click="{staticCommand: log = search.find(query)}" />
      ${SAVE}`,
    )}`,
    'views/same.dothtml': view(
      'Same',
      was('', '<h1>{{value: name.length}}</h1>') + box('name') + SAVE,
    ),
    'views/updated.dothtml': view(
      'Updated',
      `${box('name')} ${button('add')} ${button('show')}
      <div id="part" PostBack.Update="true">{{resource: count}}<p IncludeInPage="{resource: isShown}">{{value: name}}</p></div>`,
    ),
    'views/reslotted.dothtml': view(
      'Updated',
      `${button('add')}<output>{{value: count}}</output>
      <div id="part" PostBack.Update="true">${was('', `{{resource: 'other'}}`)}{{resource: count}}</div>`,
    ),
    'views/lazy.dothtml': `@js ../app/lazy.ts\n${view('Plain', `${box('name')}<button id="load" type="button">Load</button>`)}`,
    'app/lazy.ts': `export default () => { document.querySelector('#load')!.addEventListener('click', () => void import('./late.js')); return {} }`,
    'app/late.ts': `document.title = '${was('old', 'new')}'\nexport {}`,
    'views/site.dotmaster': `@viewModel object
      <html><head></head><body><a id="next" href="~/second" data-spa>Next</a><dot:SpaContentPlaceHolder ID="Main" /></body></html>`,
    ...Object.fromEntries(
      ['first', 'second'].map((name) => [
        `views/${name}.dothtml`,
        `@viewModel Same\n@masterPage views/site.dotmaster
        <dot:Content ContentPlaceHolderID="Main"><h1>${name}</h1>${box('name')}${SAVE}${was('', '<i>{{value: name}}</i>')}</dot:Content>`,
      ]),
    ),
    // This moves code between the chunks of every other page.
    ...(isNew && { 'views/unrelated.dothtml': view('Same', '<input data-bind="value: name" />') }),
  }
}

const app = new App(files(false))
let browser
let context
const openings = []

/** A test whose page is opened and used before the deploy, and checked after it. */
function acrossDeploy(title, path, before, after) {
  let page
  openings.push(async () => {
    page = await context.newPage()
    page.errors = []
    page.on('pageerror', (error) => page.errors.push(error.message))
    await page.goto(`${app.url}/${path}`)
    await before(page)
  })
  test(title, async () => {
    await page.bringToFront()
    await after(page)
    expect(page.errors).toEqual([])
    await page.close()
  })
}

beforeAll(async () => {
  await deploy(app, {})
  browser = await launchBrowser()
  context = await browser.newContext()
  context.setDefaultTimeout(15_000)
  for (const opening of openings) await opening()
  await deploy(app, files(true))
}, 300_000)

afterAll(async () => {
  await browser?.close()
  await app.remove()
})

const textOf = (page, selector) => expect.poll(() => page.locator(selector).allTextContents())
const stored = (page) => page.evaluate(() => Object.values(sessionStorage).join())
const run = (page, id) => answered(page, () => page.click(`#${id}`))

async function acceptReload(page) {
  const offer = page.getByRole('alert')
  expect(await offer.textContent()).toMatch(/^This page is out of date/)
  await Promise.all([page.waitForEvent('load'), offer.getByText('Reload', { exact: true }).click()])
}

async function saveAndReload(page) {
  await page.click('#save')
  await acceptReload(page)
}

/** Commands wait for the draft, so after one has run, all that is coming back has. */
const settle = (page) => run(page, 'save')

describe('after an incompatible deploy, the offered reload', () => {
  acrossDeploy(
    'restores entries where they fit, shows the rest, and does so once',
    'order',
    async (page) => {
      await page.fill('#name', 'Ada')
      await answered(page, () => page.keyboard.press('Tab'))
      await page.fill('#street', 'Main')
      await page.fill('#floor', '<b>top</b>')
      await page.fill('#fax', '555')
      await page.check('#urgent')
      await page.check('#red')
      for (const index of [0, 1, 2]) {
        await page
          .locator('#lines input')
          .nth(index)
          .fill(`typed ${index + 1}`)
        await page.locator('#notes input').nth(index).fill(`note ${'abc'[index]}`)
      }
    },
    async (page) => {
      await page.click('#save')
      await page.getByRole('alert').waitFor()
      await valuesOf(page, '#name, #street').toEqual(['Ada', 'Main'])
      await page.fill('#count', '12x')
      await acceptReload(page)

      await valuesOf(page, '#name, #count, #street, #floor').toEqual(['Ada', '12x', 'Main', '0'])
      await valuesOf(page, '#lines input').toEqual(['line 4', 'typed 3', 'typed 1'])
      await valuesOf(page, '#notes input').toEqual(['note c', 'note a', ''])
      expect([await page.isChecked('#urgent'), await page.isChecked('#red')]).toEqual([true, true])
      await textOf(page, 'h1, b').toEqual(['Good day', 'true'])
      await textOf(page, '[role=alert] span').toEqual([expect.stringContaining('not be restored')])
      const lost = await page.locator('[role=alert] li').allTextContents()
      expect(lost.sort()).toEqual(['555', '<b>top</b>', 'note b', 'typed 2'])
      expect(await stored(page)).toBe('')

      await page.fill('#count', '12')
      await page.click('#save')
      await textOf(page, 'output').toEqual(['Ada,12,Main,typed 3'])
      await page.reload()
      await page.click('#save')
      await textOf(page, 'output').toEqual([',1,,line 3'])
    },
  )

  acrossDeploy(
    'is the only one that restores',
    'order',
    (page) => page.fill('#street', 'Main'),
    async (page) => {
      await page.click('#save')
      await page.getByRole('alert').waitFor()
      await page.reload()
      await page.click('#save')
      await textOf(page, 'output').toEqual([',1,,line 3'])
    },
  )

  acrossDeploy(
    'gives nothing to another user',
    'order',
    (page) => page.fill('#street', 'Main'),
    async (page) => {
      await page.setExtraHTTPHeaders({ 'x-user': 'eve' })
      await saveAndReload(page)
      expect(await stored(page)).toBe('')
      await page.click('#save')
      await textOf(page, 'output').toEqual([',1,,line 3'])
    },
  )

  acrossDeploy(
    'gives nothing to another address',
    'order?id=1',
    (page) => page.fill('#street', 'Main'),
    async (page) => {
      await page.evaluate(() => history.replaceState(null, '', '?id=2'))
      await saveAndReload(page)
      await page.click('#save')
      await textOf(page, 'output').toEqual([',1,,line 3'])
    },
  )

  acrossDeploy(
    'stores no password, not even one whose input is gone or that the app has copied',
    'account',
    async (page) => {
      await page.fill('#pin', 'secret one')
      await run(page, 'next')
      await page.fill('#name', 'Ada')
      await page.evaluate(() => (document.querySelector('#password').type = 'text'))
      await page.fill('#password', 'secret two')
    },
    async (page) => {
      await page.addInitScript(() => (window.draft = Object.values(sessionStorage).join()))
      await saveAndReload(page)
      const draft = await page.evaluate(() => window.draft)
      expect(draft).toContain('Ada')
      expect(draft).not.toContain('secret')
      await valuesOf(page, '#name, #password').toEqual(['Ada', ''])
    },
  )

  acrossDeploy(
    'opens the form and adds the rows that commands had',
    'customers',
    async (page) => {
      for (const id of ['open', 'add', 'add']) await run(page, id)
      await page.fill('#name', 'Adele')
      await page.locator('#rows input').nth(1).fill('Second')
    },
    async (page) => {
      await saveAndReload(page)
      await valuesOf(page, '#name, #city').toEqual(['Adele', 'Rome'])
      expect(await page.getByRole('alert').count()).toBe(0)
      await page.click('#save')
      await textOf(page, 'output').toEqual([
        '[{"id":7,"name":"Adele","city":"Rome"},["","Second"]]',
      ])
    },
  )

  acrossDeploy(
    'leaves a form closed whose record has gained a member, which saving would erase',
    'suppliers',
    async (page) => {
      await run(page, 'open')
      await page.fill('#name', 'Adele')
      await page.fill('#remark', 'Call first')
    },
    async (page) => {
      await saveAndReload(page)
      await textOf(page, '[role=alert] li').toEqual(['Adele'])
      await textOf(page, 'b').toEqual(['false'])
      await valuesOf(page, '#name, #remark').toEqual(['Call first'])
    },
  )

  acrossDeploy(
    'puts nothing into a form that has lost track of its record',
    'flat',
    async (page) => {
      await run(page, 'open')
      await page.fill('#name', 'Adele')
    },
    async (page) => {
      await saveAndReload(page)
      await textOf(page, '[role=alert] li').toEqual(['Adele'])
      await valuesOf(page, '#name').toEqual([''])
    },
  )

  acrossDeploy(
    'restores beside protected and read-only members, unless they name another record',
    'guarded',
    async (page) => {
      for (const id of ['remark', 'name', 'answer']) await page.fill(`#${id}`, `my ${id}`)
    },
    async (page) => {
      await saveAndReload(page)
      await textOf(page, '[role=alert] li').toEqual(['my answer'])
      await valuesOf(page, '#remark, #name, #answer').toEqual(['my remark', 'my name', ''])
      await page.getByText('Dismiss').click()
      await page.click('#save')
      await textOf(page, 'output').toEqual(['saved'])
    },
  )

  acrossDeploy(
    'restores into records, maps and lists of text, and tells of a loss inside a dialog',
    'collections',
    async (page) => {
      await run(page, 'open')
      for (const id of ['record', 'map', 'word', 'fax']) await page.fill(`#${id}`, `my ${id}`)
    },
    async (page) => {
      await saveAndReload(page)
      await valuesOf(page, '#record, #other, #map, #word').toEqual([
        'my record',
        'newer',
        'my map',
        'my word',
      ])
      await textOf(page, 'dialog:modal [role=alert] li').toEqual(['my fax'])
    },
  )

  acrossDeploy(
    'does not bring back what was saved',
    'stored',
    async (page) => {
      await page.fill('#title', 'mine')
      await page.fill('#message', 'sent')
      await run(page, 'submit')
    },
    async (page) => {
      await saveAndReload(page)
      await settle(page)
      await valuesOf(page, '#title, #message').toEqual(['changed by someone else', ''])
    },
  )

  acrossDeploy(
    'returns to the page of a grid that was being edited',
    'grid',
    async (page) => {
      await answered(page, () => page.locator('#pager').getByText('2').click())
      await page.locator('#rows input').last().fill('typed')
    },
    async (page) => {
      await saveAndReload(page)
      await valuesOf(page, '#rows input').toEqual(['row 3', 'typed'])
      await page.click('#save')
      await textOf(page, 'output').toEqual(['saved'])
    },
  )

  acrossDeploy(
    'does not sort by a column that may no longer allow it',
    'grid',
    async (page) => {
      await answered(page, () => page.getByText('Number').click())
      await page.locator('#rows input').last().fill('typed')
    },
    async (page) => {
      await saveAndReload(page)
      await valuesOf(page, '#rows input').toEqual(['row 1', 'typed'])
      await page.click('#save')
      await textOf(page, 'output').toEqual(['saved'])
    },
  )
})

describe('a reload is offered, and nothing else runs, when', () => {
  const typeName = (page) => page.fill('#name', 'Ada')
  const refuses = async (page) => {
    await page.click('#run')
    await page.getByRole('alert').waitFor()
    await textOf(page, 'output').toEqual([''])
    await acceptReload(page)
    await valuesOf(page, '#name').toEqual(['Ada'])
    await page.click('#run')
    await textOf(page, 'output').toEqual(['ran'])
  }
  acrossDeploy('another command has taken the place of one', 'renamed', typeName, refuses)
  acrossDeploy('the type of an argument has changed within', 'call', typeName, refuses)

  acrossDeploy('a script that the page loads late is gone', 'lazy', typeName, async (page) => {
    await page.click('#load')
    await acceptReload(page)
    await valuesOf(page, '#name').toEqual(['Ada'])
    expect(page.errors.splice(0)).toEqual([expect.stringContaining('dynamically imported')])
  })

  acrossDeploy(
    'an updated part needs a script of the new build',
    'updated',
    typeName,
    async (page) => {
      await page.click('#add')
      await textOf(page, '#part').toEqual(['1'])
      await page.click('#show')
      await acceptReload(page)
      await valuesOf(page, '#name').toEqual(['Ada'])
      await page.click('#show')
      await textOf(page, '#part p').toEqual(['Ada'])
    },
  )

  acrossDeploy(
    'an updated part has other resources',
    'reslotted',
    () => {},
    async (page) => {
      await page.click('#add')
      await page.getByRole('alert').waitFor()
      await textOf(page, 'output, #part').toEqual(['1', '0'])
      await acceptReload(page)
    },
  )
})

describe('no reload is offered', () => {
  acrossDeploy(
    'after changes to markup, to the body of a method and to other pages',
    'same',
    (page) => page.fill('#name', 'Ada'),
    async (page) => {
      await page.click('#save')
      await textOf(page, 'output').toEqual(['new Ada'])
      expect(await page.locator('h1, [role=alert]').count()).toBe(0)
    },
  )

  acrossDeploy(
    'for an SPA link into the new build, which is a full load',
    'first',
    (page) => page.evaluate(() => (window.isOld = true)),
    async (page) => {
      await Promise.all([page.waitForEvent('load'), page.click('#next')])
      expect(await page.evaluate(() => window.isOld)).toBeUndefined()
      await page.fill('#name', 'Ada')
      await page.click('#save')
      await textOf(page, 'h1, output').toEqual(['second', 'new Ada'])
    },
  )
})
