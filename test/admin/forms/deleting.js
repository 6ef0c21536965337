import { describe, expect, test } from 'vitest'

export const deleting = ({ workshop, open }) =>
  describe('deleting', () => {
    const status = async (path) => (await workshop.api.get(path)).status
    const confirm = (page) =>
      page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()

    test('says what goes with a row, and what stays without it', async () => {
      const tasks = [
        { name: 'a', steps: [{ name: 'x' }, { name: 'y' }, { name: 'z' }] },
        { name: 'b' },
      ]
      const { id } = await workshop.api.create('jobs', { title: 'Doomed', tasks })
      const memo = await workshop.api.create('memos', { jobId: id })
      const page = await open('admin', `jobs/${id}`)
      await page.press('Delete')
      await page.text('dialog h2').toBe('Delete Doomed?')
      await page.texts('dialog li').toEqual(['Tasks: 2', 'Steps: 3', 'Memos: 1'])
      await page.keyboard.press('Escape')
      expect(await status(`jobs/${id}`)).toBe(200)

      await page.press('Delete')
      await confirm(page)
      await page.text('main > [role=status]').toBe('Doomed was deleted.')
      expect(await status(`jobs/${id}`)).toBe(404)
      expect((await workshop.api.read(`memos/${memo.id}`)).jobId).toBeNull()
    })

    test('says what is in the way, naming only what the user can see', async () => {
      const { id } = await workshop.clerk.create('jobs', { title: 'Invoiced' })
      await workshop.api.create('invoices', { jobId: id })
      for (const [user, text] of [
        ['admin', 'These records are in the way. Delete or change them first. Invoices: 1'],
        ['clerk', 'Records that you cannot see are in the way.'],
      ]) {
        const page = await open(user, `jobs/${id}`)
        await page.press('Delete')
        await page.text('dialog h2').toBe('Invoiced cannot be deleted')
        await page.text('.deletion').toBe(text)
        expect(await page.getByRole('dialog').getByRole('button').count()).toBe(1)
      }
    })

    test('children that the user may not delete are in the way, as they are for the API', async () => {
      const { id } = await workshop.clerk.create('jobs', { title: 'Stepped' })
      await workshop.api.create('tasks', { jobId: id, name: 'a', steps: [{ name: 'x' }] })
      const page = await open('clerk', `jobs/${id}`)
      await page.press('Delete')
      await page.text('.deletion').toBe('Records that you cannot see are in the way.')
      expect((await workshop.clerk.delete(`jobs/${id}`)).status).toBe(409)
    })

    test('a refusal that comes later is shown in the dialog', async () => {
      const { id } = await workshop.api.create('jobs', { title: 'Late' })
      const page = await open('admin', `jobs/${id}`)
      await page.press('Delete')
      await page.text('dialog h2').toBe('Delete Late?')
      await workshop.api.create('invoices', { jobId: id })
      await confirm(page)
      await page.text('dialog [role=alert]').toMatch(/these refer to it: Invoices/)
    })

    test('a row that has changed is shown again before it is deleted', async () => {
      const { id } = await workshop.api.create('jobs', { title: 'Old' })
      const page = await open('admin', `jobs/${id}`)
      await workshop.api.patch(`jobs/${id}`, { title: 'Important now' })
      await page.press('Delete')
      await confirm(page)
      await page.texts('.conflict tbody td').toEqual(['Old', 'Important now', 'Their change stays'])
      expect(await status(`jobs/${id}`)).toBe(200)
    })
  })
