import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { apiOf, TRADE } from './support/api.js'

const app = useApp(TRADE)
const api = apiOf(app)
const open = useBrowser()

async function edit(name) {
  const { id } = await api.create('customers', { name })
  const page = await open(`${app.url}/customers/${id}`)
  const save = async (text) => {
    await page.getByLabel('Name').fill(text)
    await page.getByRole('button', { name: 'Save' }).click()
  }
  return { id, page, save }
}

test("the database's refusal shows at its field, and the row can be saved again and again", async () => {
  await api.create('customers', { name: 'Taken' })
  const { page, save } = await edit('Mine')
  await save('Taken')
  await page.text('ul').toBe('Name is already in use.')
  expect(await page.getByLabel('Name').getAttribute('class')).toBe('invalid')
  await save('Free')
  await page.text('output').toBe('2')
  await save('Also free')
  await page.text('output').toBe('3')
})

test('the second of two who save one record gets a conflict, and keeps their input', async () => {
  const { id, page, save } = await edit('Shared')
  await api.patch(`customers/${id}`, { name: 'Theirs' })
  await save('Typed')
  await page.text('ul').toContain('Someone else has changed this record')
  expect(await page.getByLabel('Name').inputValue()).toBe('Typed')
  expect((await api.read(`customers/${id}`)).name).toBe('Theirs')
})

test('a page whose row is missing is a 404', async () => {
  const { status, body } = await api.get('/customers/999')
  expect([status, String(body)]).toEqual([
    404,
    expect.stringMatching(/<h1>Not found<.*The record does not exist\./s),
  ])
})
