import { describe, expect, test } from 'vitest'
import { describeApi } from '../support/api.js'
import { asSystem, me, OFFICE } from './office.js'

const OWNERS = {
  me: { owningUserId: 'me' },
  'me as a further owner': { owningUserId: 'other', reviewerId: 'me' },
  'my team': { owningUserId: 'other', owningTeamId: 'ours' },
  'another user': { owningUserId: 'other' },
  'another team': { owningTeamId: 'theirs' },
}

const REACH = {
  NONE: [],
  USER: ['me', 'me as a further owner'],
  TEAM: ['me', 'me as a further owner', 'my team'],
  SYSTEM: Object.keys(OWNERS),
}

const ASSIGNMENTS = {
  myself: [{ owningUserId: 'me' }, 'NONE USER TEAM SYSTEM'],
  'another user': [{ owningUserId: 'third' }, 'USER TEAM SYSTEM'],
  'another user as a further owner': [{ reviewerId: 'third' }, 'USER TEAM SYSTEM'],
  'my team': [{ owningTeamId: 'ours' }, 'TEAM SYSTEM'],
  'another team': [{ owningTeamId: 'theirs' }, 'SYSTEM'],
}

const STATUS = { ForbiddenError: 403, NotFoundError: 404 }

/** Each gives 200 or the refusal's status. A row that is not in a list counts as a 404. */
const FACES = {
  async REST(api, operation, id, values) {
    const { status, body } = await {
      get: () => api.get(`projects/${id}`),
      list: () => api.get('projects', { id }),
      count: () => api.get('projects', { id, count: true }),
      create: () => api.post('projects', values),
      update: () => api.patch(`projects/${id}`, values),
      delete: () => api.delete(`projects/${id}`),
      restore: () => api.post(`projects/${id}/restore`),
    }[operation]()
    return (body.totalCount ?? body.count) === 0 ? 404 : status < 300 ? 200 : status
  },
  async repository(api, ...input) {
    const call = async ({ of }, [operation, id, values]) => {
      const projects = of('Project')
      if (operation === 'list') return (await projects.list({ where: { id } })).length
      if (operation === 'count') return projects.count({ where: { id } })
      await (operation === 'create'
        ? projects.create(values)
        : projects[operation](id, values ?? {}))
    }
    return api.run(call, input).then(
      (found) => (found === 0 ? 404 : 200),
      (error) => STATUS[error.name] ?? error,
    )
  },
}

const granted = (action, level) => (level === 'NONE' ? '' : `${action}_${level}`)

describeApi('permissions', OFFICE, (api) => {
  const system = asSystem(api)

  describe.each(Object.keys(FACES))('through %s', (face) => {
    const attempt = (names, ...rest) => FACES[face](api.as(me({ Project: names })), ...rest)

    /** For each owner, what came of it, beside what the level should give. */
    async function expectByOwner(level, outcomeFor, allowed, refused) {
      const [seen, expected] = [{}, {}]
      for (const [owner, values] of Object.entries(OWNERS)) {
        seen[owner] = await outcomeFor(values)
        expected[owner] = REACH[level].includes(owner) ? allowed : refused
      }
      expect(seen).toEqual(expected)
    }

    describe.each(Object.keys(REACH))('at the level %s', (level) => {
      test.each(['get', 'list', 'count'])('%s', async (operation) => {
        const read = async (owners) =>
          attempt(granted('READ', level), operation, (await system.create('Project', owners)).id)
        await expectByOwner(level, read, 200, level === 'NONE' ? 403 : 404)
      })

      test('create', async () => {
        async function create(owners) {
          const name = crypto.randomUUID()
          const status = await attempt(`${granted('CREATE', level)} ASSIGN_SYSTEM`, 'create', 0, {
            ...owners,
            name,
          })
          return [
            status,
            await api.run(({ of }, where) => of('Project').asSystem().count({ where }), { name }),
          ]
        }
        await expectByOwner(level, create, [200, 1], [403, 0])
      })

      test('update', async () => {
        async function update(owners) {
          const { id } = await system.create('Project', { ...owners, name: 'Old' })
          const status = await attempt(`${granted('UPDATE', level)} READ_SYSTEM`, 'update', id, {
            name: 'New',
          })
          return [status, (await system.find('Project', id)).name]
        }
        await expectByOwner(level, update, [200, 'New'], [403, 'Old'])
      })

      test.each(['delete', 'restore'])('%s', async (operation) => {
        const isRestore = operation === 'restore'
        async function change(owners) {
          const { id } = await system.create('Project', owners)
          if (isRestore) await api.run(({ of }, key) => of('Project').asSystem().delete(key), id)
          const status = await attempt(`${granted('DELETE', level)} READ_SYSTEM`, operation, id)
          return [status, (await system.find('Project', id)) !== undefined]
        }
        await expectByOwner(level, change, [200, isRestore], [403, !isRestore])
      })

      test.each(['update', 'delete'])(
        'a row that cannot be read is missing, whatever the right to %s',
        async (operation) => {
          const change = async (owners) => {
            const { id } = await system.create('Project', owners)
            return attempt(
              `${granted('READ', level)} UPDATE_SYSTEM DELETE_SYSTEM`,
              operation,
              id,
              {},
            )
          }
          await expectByOwner(level, change, 200, 404)
        },
      )

      test.each(['create', 'update'])('assign, in a %s', async (operation) => {
        const names = `${granted('ASSIGN', level)} CREATE_SYSTEM READ_SYSTEM UPDATE_SYSTEM`
        const [seen, expected] = [{}, {}]
        for (const [to, [values, levels]] of Object.entries(ASSIGNMENTS)) {
          const { id } = await system.create('Project', { owningUserId: 'other' })
          seen[to] = await attempt(names, operation, id, values)
          expected[to] = levels.includes(level) ? 200 : 403
        }
        expect(seen).toEqual(expected)
      })
    })
  })

  test("a new row is its creator's unless a team is chosen, and keeps one of the two", async () => {
    const user = api.as(me({ Project: 'CREATE_TEAM READ_TEAM UPDATE_TEAM ASSIGN_TEAM' }))
    const row = await user.create('projects', {})
    expect(row).toMatchObject({ owningUserId: 'me', owningTeamId: null })
    expect(await user.create('projects', { owningTeamId: 'ours' })).toMatchObject({
      owningUserId: null,
    })
    expect((await user.patch(`projects/${row.id}`, { owningUserId: null })).status).toBe(400)
    expect((await user.patch(`projects/${row.id}`, { owningUserId: 'other' })).body).toEqual({
      id: row.id,
    })
  })

  test('a user without an id owns nothing', async () => {
    await system.create('Project', { name: 'Ownerless' })
    const rows = await api
      .as(me({ Project: 'READ_TEAM' }, { id: undefined }))
      .list('projects', { pageSize: 1000 })
    expect(new Set(rows.map(({ owningTeamId }) => owningTeamId))).toEqual(new Set(['ours']))
  })
})
