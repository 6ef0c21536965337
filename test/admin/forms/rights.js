import { describe, expect, test } from 'vitest'

export const rights = ({ workshop, open }) =>
  describe('a restricted user', () => {
    const summary = 'form > [role=alert]'

    test('creates, edits, relates and deletes their own row, with only what they may use', async () => {
      const page = await open('clerk', 'jobs/new')
      expect(await page.names()).toEqual([
        'title',
        'code',
        'clientId',
        'regionId',
        'source',
        'owningUserId',
        'labels',
        'price',
      ])
      await page.texts('#field-owningUserId option:checked').toEqual(['Me'])
      await page.enter({ title: 'Own' })
      await page.pick('clientId', 'baker', 'Baker')
      await page.pick('labels', '2', 'Label 2')
      await page.press('Add task')
      await page.enter({ name: 'First' }, page.row('Tasks 1'))
      const id = await page.save()

      // A clerk may add tasks, but change none.
      expect(await page.row('Tasks 1').locator('input').count()).toBe(0)
      await page.press('Add task')
      await page.enter({ name: 'Second' }, page.row('Tasks 2'))
      await page.save()
      expect(
        await workshop.api.read(`jobs/${id}`, {
          select: 'owningUser.userName,tasks.name,labels.id',
        }),
      ).toEqual({
        owningUser: { userName: 'clerk' },
        tasks: [{ name: 'First' }, { name: 'Second' }],
        labels: [{ id: 2 }],
      })

      await page.press('Delete')
      await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()
      await page.text('main > [role=status]').toBe('Own was deleted.')
    })

    test('gets a read-only form for what they may only read, without what they may not', async () => {
      const own = await workshop.clerk.create('jobs', { title: 'Seen', clientId: 1 })
      await workshop.api.create('jobs', { title: 'Unseen', clientId: 1 })
      const page = await open('clerk', 'clients/1')
      await page.texts('.field-value').toEqual(['Ångström Labs', 'Uppsala'])
      await page.texts('[data-name=jobs] tbody th').toEqual(['Seen'])
      expect(await page.locator('main').getByRole('button').count()).toBe(0)
      expect(await page.content()).not.toMatch(/rating|AAA|Unseen/)

      await workshop.api.patch(`jobs/${own.id}`, { workers: [5] })
      await page.goto(`${workshop.url}/admin/jobs/${own.id}`)
      expect(await page.content()).not.toMatch(/"margin"|for the server alone|Worker 5/)
      await page.enter({ title: 'Seen again' })
      await page.save()
      expect((await workshop.api.read(`jobs/${own.id}`)).workers).toMatchObject([{ id: 5 }])
    })

    test("finds no form for others' rows, or for what they may not do", async () => {
      const { id } = await workshop.api.create('jobs', { title: 'Not yours' })
      const page = await open('clerk', 'labels/1')
      const status = async (path) =>
        (await page.request.get(`${workshop.url}/admin/${path}`)).status()
      const paths = [
        `jobs/${id}`,
        'jobs/nonsense',
        'workers/1',
        'clients/new',
        'identity-roles/new',
      ]
      expect(await Promise.all(paths.map(status))).toEqual([404, 404, 403, 403, 403])
    })

    describe('who forges the state', () => {
      async function ownJob() {
        const { id } = await workshop.clerk.create('jobs', {
          title: 'Forged',
          code: crypto.randomUUID(),
        })
        const before = await workshop.api.read(`jobs/${id}`)
        const unchanged = async () => expect(await workshop.api.read(`jobs/${id}`)).toEqual(before)
        return { id, page: await open('clerk', `jobs/${id}`), unchanged }
      }

      test.each([
        'code',
        'source',
        'discount',
        'margin',
        'secret',
        'createdAt',
        'workers',
        '__proto__',
      ])('cannot write %s', async (name) => {
        const { page, unchanged } = await ownJob()
        await page.forge(
          (named, { form }, it) => (form.fields = [{ ...named('outcome'), name: it, text: '1' }]),
          name,
        )
        await page.press('Save')
        await page.text('#field-outcome-error').toBe('Outcome cannot be set.')
        await unchanged()
      })

      test('cannot give the row away, or point it to an option of another list', async () => {
        const { page, unchanged } = await ownJob()
        const [winter] = await workshop.api.list('options', { search: 'Winter' })
        await page.forge((named, _, id) => (named('regionId').text = id), winter.id)
        await page.press('Save')
        await page.error('regionId').toBe('Region refers to a record that does not exist.')

        const [admin] = await workshop.api.list('identity-users', { search: 'admin' })
        await page.forge((named, _, id) => (named('owningUserId').text = id), admin.id)
        await page.press('Save')
        await page.error('owningUserId').toMatch(/cannot be assigned/)
        await unchanged()
      })

      test("cannot reach another job's child, or another job", async () => {
        const other = await workshop.api.create('jobs', {
          title: 'Other',
          tasks: [{ name: 'Theirs' }],
        })
        const [task] = await workshop.api.list(`jobs/${other.id}/tasks`)
        const { id, page } = await ownJob()
        await page.forge(
          (named, state, [job, key]) => {
            state.form.key = job
            named('outcome').text = 'forged'
            named('tasks').nested.removed.push({ key, version: 1 })
          },
          [String(other.id), String(task.id)],
        )
        await page.save()
        expect(await workshop.api.read(`jobs/${other.id}`)).toEqual(other)
        expect(await workshop.api.read(`tasks/${task.id}`)).toEqual(task)
        expect((await workshop.api.read(`jobs/${id}`)).outcome).toBe('forged')
      })

      test('cannot skip the check of the version', async () => {
        const { page, unchanged } = await ownJob()
        await page.forge((named, state) => ((state.form.version = 0), (named('title').text = 'x')))
        await page.press('Save')
        await page.text(summary).toBe('Your changes have not been saved yet.')
        await unchanged()
      })

      test('cannot save or delete in a read-only form', async () => {
        const page = await open('clerk', 'labels/1')
        await page.forge((named, { form }) => {
          Object.assign(form, { isEditable: true, isDeletable: true })
          named('name').text = 'Forged'
        })
        await page.press('Save')
        await page.error('name').toBe('Name cannot be set.')
        await page.press('Delete')
        await page.expectFailedRequests()
        expect((await workshop.api.read('labels/1')).name).toBe('Label 1')
      })

      test.each([
        ['Job', 'workers', /does not exist/],
        ['Job', 'owningUserId', /"forbidden"/],
        ['Invoice', 'jobId', /does not exist/],
        ['IdentityUser', 'roles', /does not exist/],
      ])('finds nothing by searching %s.%s', async (entity, name, expected) => {
        const { page } = await ownJob()
        await page.forge((named, _, it) => Object.assign(named('clientId'), it), { entity, name })
        const [answer] = await Promise.all([
          page.waitForResponse((it) => it.request().method() === 'POST'),
          page.click('#field-clientId'),
        ])
        expect(await answer.text()).toMatch(expected)
        expect(await page.locator('.lookup [role=option]').count()).toBe(0)
        await page.expectFailedRequests(answer.ok() ? 0 : 1)
      })

      test('finds no client by a field that they cannot read', async () => {
        const { page } = await ownJob()
        await page.input('clientId').fill('AAA')
        await page.text('.lookup .dotwire-note').toBe('No results')
      })

      test("cannot page through the children of another's row", async () => {
        const other = await workshop.api.create('jobs', {
          title: 'Other',
          tasks: [{ name: 'Private' }],
        })
        const page = await open('clerk', 'clients/1')
        await page.forge((named, _, rowKey) => {
          named('jobs').table.pageCount = 2
          Object.assign(named('jobs'), { entity: 'Job', name: 'tasks', rowKey })
        }, String(other.id))
        await page.press('Next')
        await page.text(summary).toBe('The record does not exist.')
        expect(await page.content()).not.toContain('Private')
      })
    })
  })
