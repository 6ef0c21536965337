import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { seriousViolations } from '../support/accessibility.js'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { SHARED } from './shared.js'

const text = readFileSync(`${SHARED}/reference/originals/dotvvm-dynamic-data.txt`, 'utf8')
const [grid, gridWithEdit] = text.match(/^<dd:DynamicDataGridViewDecorator[^]*?^<\/dd:\w+>/gm)
const [form] = text.match(/^<dd:DynamicEntity.*/m)
const [twoGroups] = text.match(/^<!-- This will[^]*?^<\/div>/m)

const SAVE = '<dot:Button Text="Save" Click="{command: Save()}" />'
const view = (...parts) => `@viewModel Staff\n<main>${parts.join('\n')}</main>`
const basic = (name, order) =>
  `@Display({ name: '${name}', order: ${order}, groupName: 'Basic Info' })`

const open = useBrowser()
const app = useApp({
  'views/grid.dothtml': view(grid),
  'views/form.dothtml': view(gridWithEdit, form),
  'views/index.dothtml': view(gridWithEdit, twoGroups, SAVE),
  'resources/ErrorMessages.json': JSON.stringify({
    Required: '{0} is required!',
    EmailAddress: '{0} is not a valid e-mail address!',
  }),
  'staff.ts': `
    import { IsEmail, IsNotEmpty } from 'class-validator'
    import { Display, DisplayFormat } from 'dotwire'

    export class EmployeeDTO {
      @Display({ autoGenerateField: false }) id = 1
      @Display({ name: 'E-mail', order: 11, groupName: 'Contact Info' }) personalEmail = ''
      @Display({ name: 'Phone', order: 12, groupName: 'Contact Info' }) personalPhone = '555'
      @IsNotEmpty() @IsEmail() ${basic('User Name', 1)} userName = 'first@firm.example'
      @IsNotEmpty() ${basic('First Name', 2)} firstName = 'First'
      @IsNotEmpty() ${basic('Last Name', 3)} lastName = 'Last'
      @DisplayFormat({ dataFormatString: 'd' }) ${basic('Birth Date', 4)} birthDate = new Date('1990-05-04')
    }
    export class Staff {
      employees = [new EmployeeDTO()]
      editedEmployee: EmployeeDTO | null = null
      edit(id: number) {
        this.editedEmployee = Object.assign(new EmployeeDTO(), this.employees.find((it) => it.id === id))
      }
      save() {
        this.employees = [this.editedEmployee!]
        this.editedEmployee = null
      }
    }`,
})

const BASIC = ['User Name', 'First Name', 'Last Name', 'Birth Date']
const CONTACT = ['E-mail', 'Phone']

test('the printed grid shows the employees', async () => {
  const page = await open(`${app.url}/grid`)
  await page.texts('th').toEqual([...BASIC, ...CONTACT])
  await page.texts('td').toEqual(['first@firm.example', 'First', 'Last', '5/4/1990', '', '555'])
})

test('the printed form has every field', async () => {
  const page = await open(`${app.url}/form`)
  await page.click('td:last-child :text("Edit")')
  await page.texts('table label').toEqual([...BASIC, ...CONTACT])
})

test('the printed grid and the printed form of two groups edit an employee', async () => {
  const page = await open(app.url)
  await page.click('td:last-child :text("Edit")')
  await page.texts('.col-md-6:first-child table label').toEqual(BASIC)
  await page.texts('.col-md-6:last-child table label').toEqual(CONTACT)
  await page.getByLabel('User Name').fill('nobody')
  await page.getByLabel('First Name').fill('')
  await page.getByRole('button', { name: 'Save' }).click()
  await page
    .texts('.dotwire-errors > :not(:empty)')
    .toEqual(['User Name is not a valid e-mail address!', 'First Name is required!'])
  expect(await seriousViolations(page)).toEqual([])

  await page.getByLabel('User Name').fill('second@firm.example')
  await page.getByLabel('First Name').fill('Second')
  await page.getByLabel('Birth Date').fill('12/31/1985')
  await page.getByRole('button', { name: 'Save' }).click()
  await page
    .texts('td')
    .toEqual(['second@firm.example', 'Second', 'Last', '12/31/1985', '', '555', 'Edit'])
})
