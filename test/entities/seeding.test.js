import { expect, test } from 'vitest'
import { describeSchema } from './support/models.js'

const tags = (...seed) => ({ Tag: { fields: { name: { unique: true } }, seed } })

describeSchema('seeds', (database) => {
  test('with keys arrive once each, and numbers go on after them', async () => {
    const first = [
      { id: 1, name: 'a' },
      { id: 7, name: 'b' },
    ]
    await database.start(tags(...first))
    await database.query('delete from tags where id = 1')
    await database.query(`insert into tags (name, version) values ('mine', 1)`)
    await database.start(tags(...first, { id: 8, name: 'taken' }, { id: 9, name: 'later' }))

    expect(await database.rows('id, name', 'tags')).toEqual([
      [7, 'b'],
      [8, 'mine'],
      [9, 'later'],
    ])
  })

  test('without keys arrive once, and only in an empty table', async () => {
    const notes = (...seed) => ({ Note: { fields: { text: {} }, seed } })
    await database.start({ ...tags({ name: 'a' }, { name: 'b' }), ...notes() })
    expect(await database.rows('name', 'tags')).toEqual([['a'], ['b']])

    await database.query('delete from tags')
    await database.query(`insert into notes (text, version) values ('mine', 1)`)
    await database.start({ ...tags({ name: 'a' }, { name: 'b' }), ...notes({ text: 'seed' }) })
    expect(await database.rows('name', 'tags')).toEqual([])
    expect(await database.rows('text', 'notes')).toEqual([['mine']])
  })

  test('get defaults, GUIDs, a version and times', async () => {
    const fields = { id: { type: 'guid', key: true }, stars: { type: 'int', default: 3 } }
    await database.start({ Note: { audited: true, softDelete: true, fields, seed: [{}] } })

    const live = 'notes where not is_deleted and created_at = updated_at'
    expect(await database.rows('id, stars, version', live)).toEqual([
      [expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-7/), 3, 1],
    ])
  })

  test('may come before their parents, and point in circles', async () => {
    await database.start({
      Person: {
        fields: {
          teamId: { type: 'int', references: 'Team', required: true },
          mentorId: { type: 'int', references: 'Person' },
        },
        seed: [
          { id: 1, teamId: 2, mentorId: 2 },
          { id: 2, teamId: 1, mentorId: 1 },
          { id: 3, teamId: 1, mentorId: 3 },
        ],
      },
      Team: {
        fields: { leadId: { type: 'int', references: 'Person' } },
        seed: [{ leadId: 2 }, { leadId: null }],
      },
    })

    expect(await database.rows('id, team_id, mentor_id', 'people')).toEqual([
      [1, 2, 2],
      [2, 1, 1],
      [3, 1, 3],
    ])
    expect(await database.rows('id, lead_id', 'teams')).toEqual([
      [1, 2],
      [2, null],
    ])
  })

  test('that cannot be inserted are named, and none is kept', async () => {
    const nodes = (...seed) => ({
      Node: {
        fields: { nextId: { type: 'int', references: 'Node', required: true } },
        seed: [{ id: 1, nextId: 1 }, ...seed],
      },
    })
    await expect(database.start(nodes({ id: 2, nextId: 3 }, { id: 3, nextId: 2 }))).rejects.toThrow(
      'The seeds of Node point to each other in a circle',
    )
    await expect(database.start(nodes({ id: 2, nextId: 9 }))).rejects.toThrow(
      'Row 2 of the seed of Node is refused: its nextId points to a row that is not there.',
    )
    expect(await database.rows('id', 'nodes')).toEqual([])

    await database.start(nodes({ id: 2, nextId: 1 }))
    expect(await database.rows('id', 'nodes')).toEqual([[1], [2]])
  })
})
