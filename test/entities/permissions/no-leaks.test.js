import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { describeApi } from '../support/api.js'
import { me, OFFICE } from './office.js'

const ENTITIES = ['Label', 'Project', 'Task', 'Funding']
const ROWS = 8
const WORDS = ['ant', 'bee', 'cat']

/** The user reads the rows with odd keys up to `ROWS`, and of a project neither budget nor secret. */
const user = me({
  Label: 'READ_USER',
  Project: 'READ_TEAM',
  Task: 'READ_USER',
  Funding: 'READ_USER',
})

const word = fc.constantFrom(...WORDS)
const key = fc.integer({ min: 1, max: ROWS })
const hiddenKey = fc.integer({ min: 1, max: ROWS / 2 }).map((half) => half * 2)
const visibleKey = hiddenKey.map((even) => even - 1)
const entity = fc.constantFrom(...ENTITIES)

const valuesOf = (name) =>
  fc.record({
    name: word,
    owningUserId: fc.constantFrom('other', 'third'),
    ...(name === 'Project' && { budget: fc.nat(3), labels: fc.uniqueArray(key, { maxLength: 3 }) }),
    ...((name === 'Task' || name === 'Funding') && { projectId: key }),
    ...(name === 'Funding' && { labelId: key }),
  })

const change = fc.oneof(
  entity.chain((name) =>
    fc.tuple(fc.constant('create'), fc.constant(name), fc.constant(0), valuesOf(name)),
  ),
  entity.chain((name) =>
    fc.tuple(fc.constant('update'), fc.constant(name), hiddenKey, valuesOf(name)),
  ),
  fc.tuple(fc.constant('delete'), fc.constantFrom('Task', 'Funding'), hiddenKey),
  fc.tuple(fc.constant('link'), fc.constant('Label'), hiddenKey, fc.uniqueArray(key)),
  fc.tuple(
    fc.constant('update'),
    fc.constant('Project'),
    visibleKey,
    fc.record({ budget: fc.nat(3), secret: word }),
  ),
)

const PATHS = {
  labels: ['projects.name', 'projects.count', 'fundings.all.name', 'projects.tasks.name'],
  projects: [
    'tasks.name',
    'tasks.all.name',
    'tasks.count',
    'labels.name',
    'labels.count',
    'sponsors.count',
    'sponsors.name',
    'budget',
    'secret',
  ],
  tasks: ['project.name', 'project.labels.name', 'project.tasks.count', 'project.budget'],
  fundings: ['project.name', 'label.name'],
}

const read = fc.constantFrom(...Object.keys(PATHS)).chain((plural) => {
  const path = fc.constantFrom('name', ...PATHS[plural])
  const clause = fc
    .tuple(path, fc.constantFrom('=', '!='), word, fc.nat(2))
    .map(
      ([name, operator, text, count]) =>
        name + operator + (/count|budget/.test(name) ? count : text),
    )
  const plain = path.map((name) => name.replace(/\.(all|count)/, ''))
  const parameters = fc.record(
    {
      filter: fc.array(clause, { minLength: 1, maxLength: 2 }).map((all) => all.join('|')),
      sort: fc.constantFrom('-name', plural.match(/tasks|fundings/) ? '-project.name' : 'name'),
      select: plain.map((name) => `id,${name}`),
      search: word,
      count: fc.boolean(),
      includeDeleted: fc.boolean(),
      pageSize: fc.integer({ min: 1, max: 4 }),
    },
    { requiredKeys: [] },
  )
  return fc.oneof(
    {
      arbitrary: parameters.map((given) => ['GET', `${plural}?${new URLSearchParams(given)}`]),
      weight: 4,
    },
    fc
      .tuple(key, fc.constantFrom('', ...PATHS[plural].map((it) => `/${it.split('.')[0]}`)))
      .map(([id, part]) => ['GET', `${plural}/${id}${part}`]),
    word.map((value) => [
      'POST',
      `${plural}/query`,
      { filters: { name: [{ value, matchMode: 'contains' }] } },
    ]),
  )
})

describeApi('what a user cannot read', OFFICE, (api) => {
  const apply = (changes) =>
    api.run(async ({ of }, all) => {
      for (const [kind, name, id, values] of all) {
        const rows = of(name).asSystem()
        if (kind === 'create') await rows.create(values)
        else if (!(await rows.find(id))) continue
        else if (kind === 'delete') await rows.delete(id)
        else await rows.update(id, kind === 'link' ? { projects: values } : values)
      }
    }, changes)

  beforeAll(async () => {
    const rows = ENTITIES.flatMap((name, seed) =>
      fc.sample(fc.noBias(valuesOf(name)), { numRuns: ROWS, seed }).map((values, index) => {
        const owner =
          name === 'Project' && index % 4 === 0 ? { owningTeamId: 'ours' } : { owningUserId: 'me' }
        return ['create', name, 0, { ...values, ...(index % 2 === 0 && owner) }]
      }),
    )
    await apply(rows)
  })

  test('changes none of the answers that they get', async () => {
    const reads = fc.sample(fc.noBias(read), { numRuns: 80, seed: 8 })
    // A version counts the changes of all of a row's fields, and is there for everyone to see.
    const withoutVersions = (name, value) => (name === 'version' ? undefined : value)
    const answersTo = (client) =>
      Promise.all(
        reads.map(async (request) =>
          JSON.stringify([request, (await client.send(...request)).body], withoutVersions),
        ),
      )
    const overseer = api.as(
      me(Object.fromEntries(ENTITIES.map((it) => [it, 'READ_SYSTEM'])), { roles: ['manager'] }),
    )
    const [before, overseen] = [await answersTo(api.as(user)), await answersTo(overseer)]
    expect(before.filter((answer) => answer.includes('"id"')).length).toBeGreaterThan(20)

    const property = fc.asyncProperty(
      fc.array(change, { minLength: 6, maxLength: 12 }),
      async (changes) => {
        await apply(changes)
        expect(await answersTo(api.as(user))).toEqual(before)
      },
    )
    await fc.assert(property, { seed: 8, numRuns: 10, endOnFailure: true })
    const differing = (await answersTo(overseer)).filter(
      (answer, index) => answer !== overseen[index],
    )
    expect(differing.length).toBeGreaterThan(20)
  })
})
