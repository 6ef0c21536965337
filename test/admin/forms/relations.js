import { describe, expect, test } from 'vitest'

const ids = (rows) => rows.map(({ id }) => id)
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1)

export const relations = ({ workshop, open }) =>
  describe('relations', () => {
    const read = (id, select) => workshop.api.read(`jobs/${id}`, select && { select })

    test('a lookup searches on the server, by name or description, and an option list has its own options', async () => {
      const page = await open('admin', 'jobs/new')
      expect(await page.content()).not.toContain('Baker')
      await page.texts('#field-regionId option').toEqual(['Not set', 'North', 'South'])
      await page.input('clientId').click()
      await expect.poll(() => page.field('clientId').getByRole('option').count()).toBe(20)
      await page.input('clientId').fill('leeds')
      await page.texts('[data-name=clientId] [role=option] small').toEqual(['Leeds'])

      await page.input('clientId').fill('nobody at all')
      await page.enter({ title: 'Looked up' })
      await page.press('Save')
      await page.error('clientId').toBe('Choose an item from the list.')
      await page.pick('clientId', 'angstrom', 'Ångström Labs')
      await page.input('regionId').selectOption('South')
      const id = await page.save()
      expect(await read(id, 'clientId,region.label')).toEqual({
        clientId: 1,
        region: { label: 'South' },
      })

      await page.enter({ clientId: '' })
      await page.save()
      expect((await read(id)).clientId).toBeNull()
    })

    test('children and their children are saved with their parent, or nothing is', async () => {
      const page = await open('admin', 'jobs/new')
      await page.press('Add task')
      await page.enter({ name: 'Survey', hours: '101' }, page.row('Tasks 1'))
      await page.press('Add step')
      await page.row('Steps 1').waitFor()
      await page.press('Save')
      await page.error('title').toBe('Title is required.')
      await page.error('hours', page.row('Tasks 1')).toBe('Hours must be at most 100.')
      await page.error('name', page.row('Steps 1')).toBe('Name is required.')

      await page.enter({ title: 'Nested' })
      await page.enter({ hours: '2' }, page.row('Tasks 1'))
      await page.press('Save')
      await page.error('title').toBe('')
      await page.error('name', page.row('Steps 1')).toBe('Name is required.')
      expect(await workshop.api.list('jobs', { search: 'Nested' })).toEqual([])

      await page.enter({ name: 'Climb' }, page.row('Steps 1'))
      await page.press('Add task')
      await page.enter({ name: 'Tile' }, page.row('Tasks 2'))
      const id = await page.save()
      const tasks = async () => (await read(id, 'tasks.name,tasks.steps.name')).tasks
      expect(await tasks()).toEqual([
        { name: 'Survey', steps: [{ name: 'Climb' }] },
        { name: 'Tile', steps: [] },
      ])

      await page.enter({ name: 'Climb up' }, page.row('Steps 1'))
      await page.press('Remove Tasks 2')
      await page.save()
      expect(await tasks()).toEqual([{ name: 'Survey', steps: [{ name: 'Climb up' }] }])
    })

    test('an error finds its row behind rows that are not sent', async () => {
      const tasks = [{ name: 'First' }, { name: 'Second' }]
      const { id } = await workshop.api.create('jobs', { title: 'Indexed', tasks })
      const page = await open('admin', `jobs/${id}`)
      await page.enter({ name: '' }, page.row('Tasks 2'))
      await page.press('Save')
      await page.error('name', page.row('Tasks 2')).toBe('Name is required.')
      await page.error('name', page.row('Tasks 1')).toBe('')
    })

    test('a tree is nested ten deep, and goes on in the forms of its rows', async () => {
      let folder
      const keys = []
      for (const depth of upTo(13)) {
        folder = await workshop.api.create('folders', {
          name: `Level ${depth}`,
          folderId: folder?.id,
        })
        keys.push(folder.id)
      }
      const page = await open('admin', `folders/${keys[0]}`)
      await page.texts('.related tbody th').toEqual(['Level 12'])
      await page.enter({ name: 'Deep' }, page.row('Folders 1').last())
      await page.save()
      expect((await workshop.api.read(`folders/${keys[10]}`)).name).toBe('Deep')
      expect(await workshop.api.list('folders')).toHaveLength(13)
    })

    test('a single child that shares its key is added, changed and removed', async () => {
      const page = await open('admin', 'workers/40')
      await page.press('Add badge')
      for (const text of ['First', 'Second']) {
        await page.enter({ text }, page.row('Badge 1'))
        await page.save()
        expect((await workshop.api.read('badges/40')).text).toBe(text)
      }
      expect(await page.getByRole('button', { name: 'Add badge' }).count()).toBe(0)
      await page.press('Remove Badge 1')
      // The service would take a new one for a change to the old.
      await page.row('Badge 1').waitFor({ state: 'detached' })
      expect(await page.getByRole('button', { name: 'Add badge' }).count()).toBe(0)
      await page.save()
      expect((await workshop.api.get('badges/40')).status).toBe(404)
    })

    test("the app's own editor serves a field of a nested row", async () => {
      const tasks = [{ name: 'Own editor', steps: [{ name: 'Old' }] }]
      const { id } = await workshop.api.create('jobs', { title: 'Replaced', tasks })
      const page = await open('admin', `jobs/${id}`)
      await page.fill('input.own-step', 'New')
      await page.save()
      expect((await read(id, 'tasks.steps.name')).tasks).toEqual([{ steps: [{ name: 'New' }] }])
    })

    test('too many children for one form are a paged table, and survive a save', async () => {
      const tasks = upTo(51).map((it) => ({ name: `Task ${it}` }))
      const { id } = await workshop.api.create('jobs', { title: 'Large', tasks })
      const page = await open('admin', `jobs/${id}`)
      await page.text('[data-name=tasks] .pages span').toBe('1–10 of 51')
      await page.enter({ title: 'Larger' })
      await page.save()
      expect((await read(id, 'tasks.id')).tasks).toHaveLength(51)
    })

    test('few targets are a multi-select, and many a search', async () => {
      const { id } = await workshop.api.create('jobs', {
        title: 'Linked',
        labels: [1],
        workers: [1, 2],
      })
      const page = await open('admin', `jobs/${id}`)
      expect(await page.content()).not.toContain('Worker 70')
      await page.input('workers').click()
      await page.field('workers').getByRole('option').first().waitFor()
      expect(await page.isVisible('.form-state')).toBe(false)
      await page.pick('workers', '9', 'Worker 9')
      await expect.poll(() => page.isVisible('.form-state')).toBe(true)
      await page.press('Remove Worker 9')
      await page.pick('labels', '3', 'Label 3')
      await page.press('Remove Worker 1')
      await page.pick('workers', '70', 'Worker 70')
      await page.pick('workers', 'Worker 2', 'Worker 2')
      await page.texts('[data-name=workers] .chips li').toEqual(['Worker 2', 'Worker 70'])
      await page.value('#field-workers').toBe('')
      await page.save()
      const job = await read(id)
      expect([ids(job.labels), ids(job.workers)]).toEqual([
        [1, 3],
        [2, 70],
      ])
    })

    test('a table of links is paged, and changes when the form is saved', async () => {
      const { id } = await workshop.api.create('jobs', { title: 'Tooled', tools: upTo(12) })
      const page = await open('admin', `jobs/${id}`)
      await page.getByLabel('Remove Tool 2').check()
      await page.press('Next')
      await page.texts('[data-name=tools] tbody th').toEqual(['Tool 11', 'Tool 12'])
      await page.getByLabel('Remove Tool 12').check()
      await page.pick('tools', '25', 'Tool 25')
      expect(ids((await read(id)).tools)).toEqual(upTo(12))
      await page.save()
      expect(ids((await read(id)).tools)).toEqual([1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 25])
    })

    test('links with fields of their own are an editable list', async () => {
      const page = await open('admin', 'jobs/new')
      await page.enter({ title: 'With parts' })
      await page.press('Add job part')
      await page.pick('partId', '2', 'Part 2', page.row('Parts 1'))
      await page.enter({ quantity: '0' }, page.row('Parts 1'))
      await page.press('Save')
      await page.error('quantity', page.row('Parts 1')).toBe('Quantity must be at least 1.')
      await page.enter({ quantity: '4' }, page.row('Parts 1'))
      const id = await page.save()
      expect(await workshop.api.list('job-parts', { filter: `jobId=${id}` })).toMatchObject([
        { partId: 2, quantity: 4 },
      ])
    })

    test('a read-only table of links has their fields, and no way to change them', async () => {
      const job = await workshop.api.create('jobs', { title: 'Uses part three' })
      await workshop.api.create('job-parts', { jobId: job.id, partId: 3, quantity: 7 })
      const page = await open('admin', 'parts/3')
      await page.texts('[data-name=jobs] tbody :is(th, td)').toEqual(['Uses part three', '7'])
      expect(await page.field('jobs').locator('input, .button').count()).toBe(0)
    })

    test('the rows that point here are listed, added and edited from here', async () => {
      const client = await workshop.api.create('clients', { name: 'Pointed at' })
      const page = await open('admin', `clients/${client.id}`)
      await page.text('[data-name=jobs] .related').toBe('There are none yet. Add job')
      await page.getByRole('link', { name: 'Add job' }).click()
      await page.value('#field-clientId').toBe('Pointed at')
      await page.enter({ title: 'From the client' })
      await page.save('Save')

      await page.text('h1').toBe('Pointed at')
      await page.getByRole('link', { name: 'From the client' }).click()
      await page.waitForLoadState()
      await page.enter({ title: 'Renamed' })
      await page.save('Save')
      await page.texts('[data-name=jobs] tbody th').toEqual(['Renamed'])
    })

    test('the way back never leads out of the admin', async () => {
      const page = await open('admin', `labels/1?back=${encodeURIComponent('/api/labels')}`)
      await page.save('Save')
      expect(page.url()).toBe(`${workshop.url}/admin/labels`)
    })
  })
