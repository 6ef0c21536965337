import { describe, expect, test } from 'vitest'
import { seriousViolations } from '../../support/accessibility.js'

export const accessibility = ({ workshop, open }) =>
  describe('accessibility', () => {
    test.each([
      ['light', 1280],
      ['dark', 360],
    ])('no screen has a serious fault or overflows, %s and %i wide', async (colorScheme, width) => {
      const { api } = workshop
      const tasks = [{ name: 'Survey', steps: [{ name: 'Climb' }] }]
      const tools = Array.from({ length: 11 }, (_, index) => index + 1)
      const job = await api.create('jobs', {
        title: 'Seen',
        clientId: 2,
        labels: [1],
        workers: [1],
        tools,
        tasks,
      })
      const [role] = await api.list('identity-roles', { search: 'Clerk' })
      const page = await open('admin', `jobs/${job.id}`, {
        colorScheme,
        viewport: { width, height: 800 },
      })
      page.on('dialog', (dialog) => dialog.accept())
      const check = async () => {
        expect(await seriousViolations(page)).toEqual([])
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
      }

      await page.enter({ title: 'Mine' })
      await api.patch(`jobs/${job.id}`, { title: 'Theirs' })
      await page.press('Save')
      await page.waitForSelector('.conflict')
      await check()
      await page.press('Delete')
      await page.waitForSelector('dialog[open]')
      await check()

      await page.goto(`${workshop.url}/admin/specimens/new`)
      await page.press('Save')
      await page.error('name').toBe('Name is required.')
      await check()
      await page.goto(`${workshop.url}/admin/identity-roles/${role.id}`)
      await check()
    })

    test('a row with a reference and a child is made by keyboard alone', async () => {
      const page = await open('admin', 'jobs/new')
      const { keyboard } = page
      const hasFocus = (selector) =>
        page.evaluate((it) => document.activeElement.matches(it), selector)
      async function tabTo(selector) {
        for (let presses = 0; presses < 60 && !(await hasFocus(selector)); presses++)
          await keyboard.press('Tab')
        expect(await hasFocus(selector)).toBe(true)
      }

      await tabTo('#field-title')
      await keyboard.type('By keyboard')
      await tabTo('#field-clientId')
      await keyboard.type('baker')
      await page.getByRole('option', { name: 'Baker' }).waitFor()
      await keyboard.press('Enter')
      await tabTo('[aria-labelledby=field-tasks-label] > button')
      await keyboard.press('Enter')
      await expect.poll(() => hasFocus('.nested-row input')).toBe(true)
      await keyboard.type('Typed')
      await keyboard.press('Enter')
      await page.text('main > [role=status]').toBe('By keyboard was saved.')
      expect(
        await workshop.api.list('jobs', { search: 'By keyboard', select: 'clientId,tasks.name' }),
      ).toEqual([{ clientId: 2, tasks: [{ name: 'Typed' }] }])
    })
  })
