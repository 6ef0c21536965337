import { describe, expect, test } from 'vitest'
import { diagnosticsOf } from '../../support/app.js'
import { describeApi } from '../support/api.js'
import { appWith, asSystem, me, OFFICE } from './office.js'

const OWN = 'CREATE_USER READ_USER UPDATE_USER DELETE_USER'
const ALL = { Project: OWN, Task: OWN, Label: OWN, Funding: OWN, Pin: OWN, Bonus: OWN }
const [MINE, THEIRS] = [{ owningUserId: 'me' }, { owningUserId: 'other' }]

describeApi('row and field rules', OFFICE, (api) => {
  const [system, user] = [asSystem(api), api.as(me(ALL))]
  const manager = api.as(me(ALL, { roles: ['manager'] }))

  describe('a row rule', () => {
    test('applies to counts, joins, relation filters, sorts and nested routes', async () => {
      const [own, foreign] = [
        await system.create('Project', MINE),
        await system.create('Project', { ...THEIRS, name: 'Hush' }),
      ]
      await system.create('Task', { ...THEIRS, name: 'Hush', projectId: own.id })
      const { id } = await system.create('Task', { ...MINE, projectId: foreign.id })

      expect(
        await user.list('projects', { id: own.id, filter: 'tasks.count=0', select: 'tasks' }),
      ).toEqual([{ tasks: [] }])
      expect(await user.list('projects', { filter: 'tasks.name=Hush' })).toEqual([])
      expect(
        await user.list('tasks', { id, filter: 'project.name=null', select: 'project.name' }),
      ).toEqual([{ project: null }])
      expect(await user.list(`projects/${own.id}/tasks`)).toEqual([])
      for (const path of [`projects/${foreign.id}/tasks`, `tasks/${id}/project`])
        expect((await user.get(path)).status).toBe(404)
    })

    test('applies to bulk actions and to deleted rows', async () => {
      const ids = [
        (await system.create('Project', MINE)).id,
        (await system.create('Project', THEIRS)).id,
      ]
      expect((await user.post('projects/bulk-delete', ids)).body).toEqual({ deleted: 1 })
      await api.run(({ of }, key) => of('Project').asSystem().delete(key), ids[1])
      const filter = `id=in=${ids.join(';')}`
      expect(await user.list('projects', { filter, includeDeleted: true, select: 'id' })).toEqual([
        { id: ids[0] },
      ])
      expect((await user.post(`projects/${ids[1]}/restore`)).status).toBe(404)
    })

    test('refuses a whole bulk delete for one row that can be read but not deleted', async () => {
      const ids = [
        (await system.create('Project', MINE)).id,
        (await system.create('Project', THEIRS)).id,
      ]
      const reader = api.as(me({ Project: 'READ_SYSTEM DELETE_USER' }))
      expect((await reader.post('projects/bulk-delete', ids)).status).toBe(403)
      expect(await system.find('Project', ids[0])).toBeDefined()
    })

    test("keeps a cascade, or a null, from others' rows", async () => {
      const [project, label] = [
        await system.create('Project', MINE),
        await system.create('Label', MINE),
      ]
      const task = await system.create('Task', { ...THEIRS, projectId: project.id })
      const pin = await system.create('Pin', { ...THEIRS, labelId: label.id })
      for (const path of [`projects/${project.id}`, `labels/${label.id}`]) {
        const { status, body } = await user.delete(path)
        expect([status, body.detail]).toEqual([409, expect.not.stringMatching(/Task|Pin/)])
      }
      expect([await system.find('Task', task.id), await system.find('Pin', pin.id)]).toEqual([
        task,
        pin,
      ])
    })

    test.each(['labels', 'sponsors'])(
      'leaves alone the %s that the caller cannot see',
      async (links) => {
        const [own, foreign] = [
          await system.create('Label', MINE),
          await system.create('Label', THEIRS),
        ]
        const { id } = await user.create('projects', { [links]: [own.id] })
        const link = ({ of }, [key, values]) => of('Project').asSystem().update(key, values)
        await api.run(link, [id, { [links]: [own.id, foreign.id] }])

        expect((await user.read(`projects/${id}`))[links]).toMatchObject([{ id: own.id }])
        expect((await user.patch(`projects/${id}`, { [links]: [] })).status).toBe(200)
        expect((await system.find('Project', id, [links]))[links]).toMatchObject([
          { id: foreign.id },
        ])
      },
    )

    test('lets links be written only from a side that declares them', async () => {
      const [project, label] = [
        await system.create('Project', THEIRS),
        await system.create('Label', MINE),
      ]
      const reader = api.as(me({ Project: 'READ_SYSTEM', Label: OWN }))
      expect((await reader.patch(`labels/${label.id}`, { projects: [project.id] })).status).toBe(
        400,
      )
      expect((await reader.read(`projects/${project.id}`)).labels).toEqual([])
    })

    test('guards the files of a row', async () => {
      const upload = (client, id) => client.put(`projects/${id}/plan?fileName=a.txt`, 'Plan')
      const { id } = await system.create('Project', THEIRS)
      const owner = api.as(me(ALL, { id: 'other' }))
      expect((await upload(owner, id)).status).toBe(200)
      expect(String(await owner.read(`projects/${id}/plan`))).toBe('Plan')
      expect([
        (await user.get(`projects/${id}/plan`)).status,
        (await upload(user, id)).status,
      ]).toEqual([404, 404])
    })
  })

  test('a submitted reference is checked against the same rows as a lookup offers', async () => {
    const [project, label] = [
      await system.create('Project', THEIRS),
      await system.create('Label', THEIRS),
    ]
    const answerTo = async (path, values) => (await user.post(path, values)).body
    expect(await answerTo('tasks', { projectId: project.id })).toEqual(
      await answerTo('tasks', { projectId: 999_999 }),
    )
    expect(await answerTo('projects', { labels: [label.id] })).toEqual(
      await answerTo('projects', { labels: [999_999] }),
    )
    expect((await answerTo('tasks', { project: { id: project.id } })).status).toBe(409)
  })

  describe('a field rule', () => {
    test('keeps an unreadable field out of rows, errors, metadata, filters, sorts and selections', async () => {
      const { id } = await manager.create('projects', { budget: 500 })
      expect((await manager.read(`projects/${id}`)).budget).toBe(500)
      expect(await user.read(`projects/${id}`)).not.toHaveProperty('budget')
      expect(await user.run(({ of }, key) => of('Project').get(key), id)).not.toHaveProperty(
        'budget',
        500,
      )
      expect(JSON.stringify(await user.read('metadata'))).not.toMatch(/budget/i)
      expect(JSON.stringify(await user.read('openapi.json'))).not.toMatch(/budget/i)

      const asks = [
        (name) => user.get('projects', { filter: `${name}>1` }),
        (name) => user.get('tasks', { sort: `project.${name}` }),
        (name) => user.get('projects', { select: name }),
        (name) => user.get('projects', { [name]: 500, count: true }),
        (name) => user.post('projects/query', { filters: { [name]: [{ value: 500 }] } }),
        (name) => user.patch(`projects/${id}`, { [name]: 500 }),
      ]
      for (const ask of asks) {
        const textOf = async (name) => JSON.stringify((await ask(name)).body).replaceAll(name, '?')
        expect(await textOf('budget')).toBe(await textOf('absent'))
      }
    })

    test('holds for a foreign key that a nested row would get', async () => {
      expect((await user.post('projects', { bonuses: [{}] })).body.errors).toEqual({
        bonuses: ['Bonuses cannot be set.'],
      })
      const { id } = await manager.create('projects', { bonuses: [{}] })
      expect(await user.list(`projects/${id}/bonuses`)).toHaveLength(1)
    })

    test('keeps a field as it is for those who may not set it, in a PUT too', async () => {
      const { id } = await manager.create('projects', { budget: 500, grade: 1 })
      expect((await user.put(`projects/${id}`, { name: 'New', grade: 2 })).body.grade).toBe(1)
      await expect(
        user.run(({ of }, key) => of('Project').update(key, { grade: 2 }), id),
      ).rejects.toMatchObject({
        errors: { grade: ['Grade cannot be set.'] },
      })
      expect(await system.find('Project', id)).toMatchObject({ name: 'New', budget: 500, grade: 1 })
    })
  })

  describe('shorthands', () => {
    const as = (more) => api.as({ id: 'me', ...more })

    test('roles, a permission and a policy each open one action, beside the permissions of the table', async () => {
      const draft = await as({ roles: ['editor'] }).create('articles', { name: 'Draft' })
      await as({ roles: ['writer'] }).create('articles', { name: 'Out', isPublished: true })
      expect((await as({ roles: ['reader'] }).post('articles', {})).status).toBe(403)

      const names = async (client) => (await client.list('articles')).map(({ name }) => name)
      expect(await names(api)).toEqual(['Out'])
      expect(await names(as({ roles: ['editor'] }))).toEqual(['Draft', 'Out'])
      expect(await names(api.as(me({ Article: 'READ_SYSTEM' })))).toEqual(['Draft', 'Out'])

      const publish = (client) => client.patch(`articles/${draft.id}`, { isPublished: true })
      expect((await publish(as({ roles: ['editor'] }))).status).toBe(403)
      expect((await publish(as({ roles: ['editor'], permissions: ['Publish'] }))).status).toBe(200)
    })

    test('no row can be created outside a policy, or moved out of it', async () => {
      const tenant = as({ name: 'north' })
      const { id } = await tenant.create('leases', { tenant: 'north' })
      expect((await tenant.post('leases', { tenant: 'south' })).status).toBe(403)
      expect((await tenant.patch(`leases/${id}`, { tenant: 'south' })).status).toBe(403)
      expect(await as({ name: 'south' }).list('leases')).toEqual([])
    })

    test.each(['async', 'vague'])('a policy that is %s fails closed', async (name) => {
      const { id } = await system.create('Article', { isPublished: true })
      expect((await as({ name }).delete(`articles/${id}`)).status).toBe(500)
      expect(await system.find('Article', id)).toBeDefined()
    })
  })
})

test.each([
  [`{ access: { read: { permission: 'Publsh' } } }`, 'Did you mean `Publish`?'],
  [`{ access: { raed: 'public' } as never }`, 'has "raed"'],
  [`{ access: 'open' as never }`, 'has "open"'],
])('a misspelt rule starts nothing: %s', async (options, text) => {
  const model = `model.settings({ permissions: ['Publish'] }).entity('Post', ${options}).field('id')`
  const diagnostics = await diagnosticsOf(appWith(model))
  expect(diagnostics).toMatchObject([{ severity: 'error' }])
  expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toContain(text)
})
