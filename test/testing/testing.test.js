import { execFile } from 'node:child_process'
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import express from 'express'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { App, CHECKOUT } from '../support/app.js'
import { OFFICE } from './office.js'

const files = new App(OFFICE)
const mails = []
let app

const host = express
  .Router()
  .get('/hop', (_, response) => response.cookie('hop', 'yes').redirect('/'))
  .get('/report', (_, response) => response.attachment('přehled.csv').send('a,b'))
  .post('/sign-in', express.urlencoded(), ({ body }, response) =>
    response.cookie('last', body.name).redirect('/?in'),
  )

beforeAll(async () => {
  const services = { Mailer: { send: (text) => mails.push(text) }, IClock: { now: () => 'noon' } }
  app = await startApp(files.root, { services, middleware: [host] })
})
afterAll(async () => {
  await app?.close()
  await files.remove()
})

test('a form is filled in, refused, corrected and saved', async () => {
  const page = await openPage(app, '/orders/new')
  await page.type('Quantity', '0', { near: 'Screws' })
  await page.click('Save')
  expect(page.errors).toEqual({
    customer: 'Choose a customer.',
    'lines[1].quantity': 'At least one.',
  })

  await page.type('Customer', 'Ada')
  expect(page.text()).not.toContain('Rush')
  await page.check('Urgent')
  expect(page.text('#rush')).toBe('Rush for Ada')
  await page.click('Remove', { near: 'Screws' })
  await page.type('#price', '2.25')
  await page.click('Double')
  expect(page.texts('li b')).toEqual(['Nails'])
  expect([page.value('Price'), page.value('Urgent')]).toEqual(['9', true])
  expect(page.state).toStrictEqual({
    customer: 'Ada',
    price: '9',
    due: '2026-03-05T00:00:00.000Z',
    isUrgent: true,
    lines: [{ name: 'Nails', quantity: 1 }],
  })

  await page.click('Save')
  expect([page.url, page.text('h1')]).toEqual(['/', 'nobody last=Ada hop=yes'])
  expect(mails).toEqual(['Ada at noon'])
  expect(app.service('Orders').saved).toEqual(['Ada'])
})

test('each page has its own user and cookies, and follows links and forms', async () => {
  const page = await openPage(app, '/', { user: { name: 'Grace' } })
  expect(page.text('h1')).toBe('Grace')
  page.signIn(undefined)
  await page.type('Name', 'Bo')
  await page.click('Sign in')
  expect([page.url, page.text('h1')]).toEqual(['/?in', 'nobody last=Bo'])

  await page.click('Report')
  expect(page.downloads).toMatchObject([{ name: 'přehled.csv', content: Buffer.from('a,b') }])
  await page.click('New order')
  expect(page.url).toBe('/orders/new')
})

test("the page's own scripts, styles and dialogs work", async () => {
  const page = await openPage(app, '/', { confirm: (message) => message !== 'Sure?' })
  expect(page.text('#out')).toBe('inline imported')
  await page.click('Ask')
  expect(page.text('#out')).toBe('false')
  await page.click('Later')
  expect(page.text('#out')).toBe('debounced')
  await page.select('Size', 'Large')
  expect([page.text('#out'), page.value('Size')]).toEqual(['l', 'Large'])
  await expect(page.select('Size', 'Huge')).rejects.toThrow('It has: "Small", "Large".')
  await expect(page.click('Secret')).rejects.toThrow('"Secret" is hidden.')
  await expect(page.click('Throw')).rejects.toThrow('The page failed: A bug in a script')

  await page.click('Open')
  await expect(page.click('Pay')).rejects.toThrow('The open dialog has no button or link "Pay".')
  await page.click('Close')
  await page.click('Pay')
  expect(page.url).toBe('https://pay.example/checkout?id=1')
})

test('mistakes and failures name their cause', async () => {
  const page = await openPage(app, '/orders/new', { timeout: 5000 })
  await expect(page.click('Sve')).rejects.toThrow('no button or link "Sve". Did you mean `Save`?')
  await expect(page.type('Address', '')).rejects.toThrow('It has: "Customer", "Price", "Urgent"')
  await expect(page.click('Remove')).rejects.toThrow('more than one button or link "Remove"')
  await expect(page.click('Ship')).rejects.toThrow('"Ship" is disabled.')
  await expect(page.type('Urgent', 'x')).rejects.toThrow('takes no text')
  expect(() => page.text('#rush')).toThrow('The page shows no element "#rush".')
  await expect(page.click('Fail')).rejects.toThrow('The command failed: The ledger is closed')
  await expect(page.click('Hang')).rejects.toThrow('still busy after 5000 ms')

  await expect(openPage(app, '/nowhere')).rejects.toThrow('/nowhere answered 404.')
  await expect(openPage(app, '/?broken=1')).rejects.toThrow(/answered 500.*No database/)
  expect(() => app.service('Ordres')).toThrow('Did you mean `Orders`?')
})

test('it leaves no build behind, and refuses an app that does not compile', async () => {
  expect(readdirSync(join(files.root, '.dotwire'))).toEqual([])
  const broken = new App({ 'views/index.dothtml': '{{value: missing}}' })
  await expect(startApp(broken.root)).rejects.toThrow(/does not compile.*views\/index.dothtml:1/s)
  await broken.remove()
})

test('it runs under node:test, and lets the process end', async () => {
  mkdirSync(join(files.root, 'node_modules'))
  symlinkSync(CHECKOUT, join(files.root, 'node_modules/dotwire'), 'junction')
  files.write({
    'order.test.mjs': `
      import assert from 'node:assert/strict'
      import { test } from 'node:test'
      import { openPage, startApp } from 'dotwire/testing'
      test('an order needs a customer', async (t) => {
        const app = await startApp(new URL('.', import.meta.url))
        t.after(() => app.close())
        const page = await openPage(app, '/orders/new')
        await page.click('Save')
        assert.deepEqual(page.errors, { customer: 'Choose a customer.' })
        assert.deepEqual(page.state.lines[0], { name: 'Nails', quantity: 1 })
      })`,
  })
  const args = ['--test', '--test-reporter=tap', 'order.test.mjs']
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: files.root })
  expect(stdout).toContain('# pass 1')
})
