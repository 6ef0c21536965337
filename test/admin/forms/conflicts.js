import { describe, expect, test } from 'vitest'

export const conflicts = ({ workshop, open }) =>
  describe('conflicts', () => {
    const changes = (page) =>
      expect.poll(() =>
        page.$$eval('.conflict tbody tr', (rows) =>
          rows.map(({ cells }) => [...cells].map((it) => it.innerText.trim())),
        ),
      )
    async function editing(values) {
      const { id } = await workshop.api.create('jobs', values)
      const read = (select) => workshop.api.read(`jobs/${id}`, select && { select })
      const meanwhile = async (patch) =>
        expect((await workshop.api.patch(`jobs/${id}`, patch)).status).toBe(200)
      return { id, page: await open('admin', `jobs/${id}`), read, meanwhile }
    }

    test('a user who has been signed out keeps their input, and saves it once they are back', async () => {
      const { page, read } = await editing({ title: 'Start' })
      await page.enter({ title: 'Typed' })
      const cookies = await page.context().cookies()
      await page.context().clearCookies({ name: 'dotwire-session' })
      await page.press('Save')
      await page.getByText('You are signed out').waitFor()
      page.problems.length = 0

      await page.context().addCookies(cookies)
      await page.save()
      expect((await read()).title).toBe('Typed')
    })

    test("shows the other's changes, keeps the input, and then saves only that", async () => {
      const { page, read, meanwhile } = await editing({ title: 'Start', price: 1, outcome: 'open' })
      await page.enter({ title: 'Mine', outcome: 'mine too' })
      await meanwhile({ title: 'Theirs', outcome: 'theirs too', price: 2, clientId: 2 })
      await page.press('Save')
      await changes(page).toEqual([
        ['Title', 'Start', 'Theirs', 'Your value replaces it'],
        ['Client', '', 'Baker & Sons', 'Their change stays'],
        ['Outcome', 'open', 'theirs too', 'Your value replaces it'],
        ['Price', '1.00', '2.00', 'Their change stays'],
      ])
      expect((await read()).title).toBe('Theirs')
      await page.value('#field-title').toBe('Mine')
      await page.value('#field-clientId').toBe('Baker & Sons')
      await expect
        .poll(() => page.evaluate(() => document.activeElement.className))
        .toMatch(/conflict/)
      expect(await page.isVisible('.form-state')).toBe(true)

      await page.getByRole('row', { name: 'Outcome' }).getByRole('button').click()
      await page.value('#field-outcome').toBe('theirs too')
      await page.save()
      expect(await read()).toMatchObject({
        title: 'Mine',
        outcome: 'theirs too',
        price: '2',
        clientId: 2,
      })
    })

    test('a further change is a further conflict', async () => {
      const { page, meanwhile } = await editing({ title: 'One' })
      await page.enter({ title: 'Mine' })
      for (const [before, title] of [
        ['One', 'Two'],
        ['Two', 'Three'],
      ]) {
        await meanwhile({ title })
        await page.press('Save')
        await changes(page).toEqual([['Title', before, title, 'Your value replaces it']])
      }
    })

    test("both people's links add up", async () => {
      const { page, read, meanwhile } = await editing({
        title: 'Links',
        labels: [1, 2],
        workers: [1],
        tools: [1],
      })
      await page.press('Remove Label 1')
      await page.pick('workers', '33', 'Worker 33')
      await page.pick('tools', '22', 'Tool 22')
      await meanwhile({ labels: [1, 2, 3], workers: [2], tools: [1, 2] })
      await page.press('Save')
      await page.texts('[data-name=workers] .chips li').toEqual(['Worker 33', 'Worker 2'])
      await page.save()
      const { labels, workers, tools } = await read()
      expect([labels, workers, tools].map((all) => all.map(({ id }) => id))).toEqual([
        [2, 3],
        [2, 33],
        [1, 2, 22],
      ])
    })

    test('children are compared one by one, and input in a deleted one is kept', async () => {
      const tasks = ['Changed', 'Deleted', 'Untouched'].map((name) => ({ name, hours: 1 }))
      const { id, page, read } = await editing({ title: 'Children', tasks })
      const [changed, deleted, untouched] = (await read('tasks.id')).tasks
      await page.enter({ name: 'Renamed' }, page.row('Tasks 1'))
      await page.enter({ hours: '9' }, page.row('Tasks 2'))
      await workshop.api.patch(`tasks/${changed.id}`, { hours: 5 })
      await workshop.api.delete(`tasks/${deleted.id}`)
      await workshop.api.delete(`tasks/${untouched.id}`)
      await workshop.api.create('tasks', { jobId: id, name: 'Added' })
      await page.press('Save')
      await changes(page).toEqual([
        ['Tasks › Changed › Hours', '1', '5', 'Their change stays'],
        ['Tasks › Deleted', '', 'Deleted', 'Your value replaces it'],
        ['Tasks › Untouched', '', 'Deleted', 'Their change stays'],
        ['Tasks › Added', '', 'Added', 'Their change stays'],
      ])
      await page.save()
      expect((await read('tasks.name,tasks.hours')).tasks).toEqual([
        { name: 'Renamed', hours: 5 },
        { name: 'Added', hours: null },
        { name: 'Deleted', hours: 9 },
      ])
    })

    test('a child that was added meanwhile is kept', async () => {
      const { id, page, read } = await editing({ title: 'Kept', tasks: [{ name: 'Goes' }] })
      await page.press('Remove Tasks 1')
      await workshop.api.create('tasks', { jobId: id, name: 'Stays' })
      await page.save()
      expect((await read('tasks.name')).tasks).toEqual([{ name: 'Stays' }])
    })

    test('a row that was deleted meanwhile says so, and the input stays', async () => {
      const { id, page } = await editing({ title: 'Gone' })
      await page.enter({ title: 'Typed' })
      await workshop.api.delete(`jobs/${id}`)
      await page.press('Save')
      await page
        .text('form > [role=alert]')
        .toBe('Someone has deleted this record, so your changes cannot be saved.')
      await page.value('#field-title').toBe('Typed')
    })
  })
