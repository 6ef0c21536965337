import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
)
const file = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) })

export const editors = ({ workshop, open }) =>
  describe('editors', () => {
    test('every type of field is entered, stored exactly and shown again', async () => {
      const page = await open('admin', 'specimens/new')
      const typed = {
        name: '<b>Quartz</b> {{value: 1}}',
        email: 'lab@example.org',
        amount: '12345678901234567890.123456789',
        serial: '9007199254740993',
        weight: '0.1',
        token: '0190a1b2-0000-7000-8000-000000000001',
        takenOn: '2030-01-31',
        opensAt: '08:30',
        seenAt: '2030-07-01T12:00',
        shade: '#2457c5',
        notes: 'one\ntwo',
      }
      await page.enter({ ...typed, pin: '4711' })
      await page.input('isFragile').check()
      await page.input('isTested').selectOption('No')
      await page.input('priority').selectOption('On hold')
      await page.getByRole('radio', { name: 'M' }).check()
      await page.field('placeId').getByRole('combobox').click()
      await page.keyboard.press('ArrowRight')
      await page.getByRole('treeitem', { name: 'Hall' }).click()
      await page.input('keywords').pressSequentially('hard,clear,')
      await page.pick('alerts', 'urg', 'Urgent')
      await page.locator('[contenteditable=true]').fill('Found by chance')
      const id = await page.save()

      expect(await workshop.api.read(`specimens/${id}`)).toMatchObject({
        ...typed,
        weight: 0.1,
        opensAt: expect.stringMatching(/^08:30/),
        seenAt: '2030-07-01T10:00:00.000Z',
        isFragile: true,
        isTested: false,
        priority: 'OnHold',
        size: 'M',
        placeId: 1,
        keywords: ['hard', 'clear'],
        alerts: ['Urgent'],
        story: '<p>Found by chance</p>',
      })
      await page.text('h1').toBe(typed.name)
      for (const [name, text] of Object.entries(typed))
        expect(await page.input(name).inputValue()).toBe(text)
      expect(await page.content()).not.toContain('4711')
    })

    test('saving leaves alone what an input cannot hold, and an untouched row keeps its version', async () => {
      const row = await workshop.api.create('specimens', {
        name: 'Two\r\nlines',
        isFragile: false,
        weight: 1e-7,
        opensAt: '08:30:15',
        seenAt: '2030-07-01T10:00:42.123Z',
        size: 'XL',
        keywords: ['a,b', 'A,B'],
        story: '<table><tr><td>Imported</td></tr></table>',
      })
      const page = await open('admin', `specimens/${row.id}`)
      for (const name of ['name', 'weight', 'opensAt', 'seenAt', 'keywords'])
        await page.input(name).focus()
      await page.save()
      expect(await workshop.api.read(`specimens/${row.id}`)).toEqual(row)
    })

    test('numbers and names follow the culture', async () => {
      const { id } = await workshop.api.create('specimens', {
        name: 'x',
        isFragile: false,
        amount: '1.5',
      })
      const page = await open('admin', `specimens/${id}`, { locale: 'de-DE' })
      expect(await page.getByLabel('Betrag').inputValue()).toBe('1,5')
      await page.getByLabel('Betrag').fill('1.234,56')
      await page.input('priority').selectOption('Wartend')
      await page.save()
      expect(await workshop.api.read(`specimens/${id}`)).toMatchObject({
        amount: '1234.56',
        priority: 'OnHold',
      })
    })

    test('all errors show beside their fields at once, the first gets the focus, and the input stays', async () => {
      const page = await open('admin', 'specimens/new')
      await page.enter({ amount: 'much' })
      await page.press('Save')
      await page.error('amount').toBe('Enter a number.')

      await page.enter({ amount: '1', email: 'nobody', serial: '1.5', token: 'x' })
      await page.press('Save')
      await page.error('name').toBe('Name is required.')
      await page.error('email').toBe('Email must be an e-mail address.')
      await page.error('serial').toMatch(/^Serial must be a whole number/)
      await page.error('token').toBe('Token must be a GUID.')
      await expect.poll(() => page.evaluate(() => document.activeElement.id)).toBe('field-name')
      expect(await page.input('email').getAttribute('aria-invalid')).toBe('true')
      expect(await page.input('email').inputValue()).toBe('nobody')
    })

    test('half a date is an error, and not an empty one', async () => {
      const page = await open('admin', 'specimens/new')
      await page.enter({ name: 'Half' })
      await page.input('takenOn').pressSequentially('01')
      await page.press('Save')
      await page.error('takenOn').toBe('Enter a valid date.')
    })

    test('files are uploaded, checked, shown, downloaded and removed', async () => {
      const page = await open('admin', 'specimens/new')
      const upload = async (name, given) => {
        await page.input(name).setInputFiles(given)
        await page.field(name).getByText('Upload complete.').waitFor()
      }
      await page.enter({ name: 'With files' })
      await upload('photo', file('dot.png', PNG))
      await upload('manual', file('manual.csv', 'a,b'))
      await upload('dump', file('dump.dat', 'bytes'))
      await page.press('Save')
      await page.error('manual').toBe('Manual is not of an allowed type (.txt).')
      await upload('manual', file('návod.txt', 'Read me'))
      await page.field('manual').getByText('návod.txt').waitFor()
      const id = await page.save()

      const image = page.field('photo').locator('img')
      await expect.poll(() => image.evaluate((it) => it.naturalWidth)).toBe(1)
      for (const [link, content] of [
        ['návod.txt', 'Read me'],
        ['5 bytes', 'bytes'],
      ]) {
        const [download] = await Promise.all([
          page.waitForEvent('download'),
          page.getByText(link).click(),
        ])
        expect(readFileSync(await download.path(), 'utf8')).toBe(content)
      }

      await page
        .field('photo')
        .getByRole('button', { name: /^Remove/ })
        .click()
      await page.press('Remove návod.txt')
      await page.save()
      expect(await workshop.api.read(`specimens/${id}`)).toMatchObject({
        photo: null,
        manual: null,
        dump: Buffer.from('bytes').toString('base64'),
      })
    })

    test('fields are offered, marked and explained as the model says', async () => {
      const page = await open('admin', 'jobs/new')
      expect(await page.names()).toEqual([
        'title',
        'code',
        'clientId',
        'regionId',
        'source',
        'owningUserId',
        'owningTeamId',
        'labels',
        'workers',
        'price',
        'tools',
      ])
      await page.texts('.group-title').toEqual(['Money'])
      expect(await page.input('title').getAttribute('aria-required')).toBe('true')
      expect(await page.input('title').getAttribute('placeholder')).toBe('What has to be done')
      await page.text('[data-name=price] .badge').toBe('Recommended')
      await page.text('#field-code-help').toBe('It cannot be changed later.')
      expect(await page.input('source').inputValue()).toBe('desk')

      await page.enter({ title: 'Marked', code: 'M-1', price: '12.5' })
      await page.save()
      expect(await page.input('price').inputValue()).toBe('12.50')
      await page.texts('.field-value').toEqual(['M-1', 'desk', 'Not set'])
      expect(await page.names()).toContain('outcome')

      await page.save('Save and add another')
      await page.text('h1').toBe('New job')
      await page.enter({ title: 'Again', code: 'M-1' })
      await page.press('Save')
      await page.error('code').toBe('Code is already in use.')
    })

    test('leaving with unsaved input asks first, also after a refused save', async () => {
      const page = await open('admin', 'specimens/new')
      const asked = []
      page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.dismiss()))
      await page.input('email').pressSequentially('half')
      await page.press('Save')
      await page.error('name').toBe('Name is required.')
      await page.getByRole('link', { name: 'Cancel' }).click({ noWaitAfter: true })
      await expect.poll(() => asked).toEqual(['beforeunload'])

      await page.enter({ name: 'Whole', email: '' })
      await page.save('Save')
      expect([asked.length, new URL(page.url()).pathname]).toEqual([1, '/admin/specimens'])
    })

    test.each(['a/b ?', 'new', 'import'])('a row with the key "%s" has a form', async (code) => {
      const page = await open('admin', 'countries/new')
      await page.enter({ code, name: 'Somewhere' })
      await page.save()
      await page.texts('.field-value').toEqual([code])
    })
  })
