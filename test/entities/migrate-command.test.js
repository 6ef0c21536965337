import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { App, dotwire } from '../support/app.js'
import { createDatabase, describeEachDatabase } from '../support/databases.js'

const sourceWith = (members) => ({
  'app/note.ts': `import { Column, Entity } from 'dotwire/entities'
@Entity({ seed: [{ title: 'first' }, { title: 'second' }] })
export class Note {
  id = 0
  title = ''
  ${members}
}`,
})

const migrate = (app, { url }, ...flags) =>
  dotwire(['migrate', app.root, ...flags], { env: { ...process.env, DATABASE_URL: url } })

const stepsOf = ({ root }) =>
  readdirSync(join(root, 'migrations')).map((name) =>
    JSON.parse(readFileSync(join(root, 'migrations', name), 'utf8')),
  )

async function newDatabase(name) {
  const database = await createDatabase(name)
  onTestFinished(() => database.drop())
  return database
}

function newApp(members) {
  const app = new App(sourceWith(members))
  onTestFinished(() => app.remove())
  return app
}

test('migrate shows a step, waits for a yes, and writes a file that approves it once elsewhere', async () => {
  const app = newApp(`body = 'text'`)
  const [development, production] = [await newDatabase('sqlite'), await newDatabase('sqlite')]
  const start = async () => {
    await app.build()
    await app.serve('start', { DATABASE_URL: production.url })
    await app.stop()
  }

  const preview = await migrate(app, development, '--dry-run')
  expect(preview.stdout).toMatch(/- Add Note, in the table notes\.\n.*create table "notes"/s)
  expect(await development.query('select name from sqlite_schema')).toEqual([])
  expect(existsSync(join(app.root, 'migrations'))).toBe(false)
  expect((await migrate(app, development)).stdout).toContain('Applied.')
  await start()

  app.write(sourceWith('stars = 3'))
  const refused = await migrate(app, development)
  expect(refused.status).toBe(1)
  expect(refused.stderr).toContain('Remove Note.body: 2 values would be lost.')
  await expect(start()).rejects.toThrow('Remove Note.body: 2 values would be lost.')
  expect(await production.query('select distinct body from notes')).toEqual([{ body: 'text' }])

  expect((await migrate(app, development, '--yes')).status).toBe(0)
  expect(stepsOf(app)).toMatchObject([
    { format: 1, approved: [] },
    {
      changes: ['Add Note.stars, of type double.', 'Remove Note.body.'],
      approved: ['drop column notes.body'],
    },
  ])
  await app.serve('start', { DATABASE_URL: production.url })
  expect(await production.query('select * from notes')).toEqual([
    { id: 1, title: 'first', stars: 3, version: 1 },
    { id: 2, title: 'second', stars: 3, version: 1 },
  ])

  app.write(sourceWith(`stars = 3; body = 'new'`))
  await start()
  app.write(sourceWith('stars = 3'))
  expect((await migrate(app, production)).stderr).toContain('Remove Note.body')
}, 180_000)

test('dev applies an addition by itself, and goes on once a loss is approved', async () => {
  const app = newApp('')
  const database = await newDatabase('sqlite')
  await app.serve('dev', { DATABASE_URL: database.url })

  app.write(sourceWith('stars = 3'))
  await expect.poll(() => app.output).toContain('Add Note.stars')
  expect(await database.query('select distinct stars from notes')).toEqual([{ stars: 3 }])

  app.write(sourceWith(''))
  const page = async () => (await fetch(app.url)).text()
  await expect.poll(page).toContain('Remove Note.stars: 2 values would be lost.')
  await migrate(app, database, '--yes')
  await expect.poll(page).not.toContain('Note.stars')
})

const apps = [
  `body = 'text'`,
  `@Column({ renamedFrom: 'body', indexed: true }) text = ''; stars = 3`,
].map((members) => new App(sourceWith(members)))
let built
afterAll(() => Promise.all(apps.map((app) => app.remove())))

describeEachDatabase('nodes that start at once', (database) => {
  test('migrate and seed once', async () => {
    for (const app of await (built ??= Promise.all(apps.map((app) => app.build())))) {
      const nodes = [app.twin(), app.twin(), app.twin()]
      const stop = () =>
        Promise.all(nodes.map((node) => node.stop('SIGTERM').then(() => node.ended)))
      await Promise.all(
        nodes.map((node) => node.serve('start', { DATABASE_URL: database.url })),
      ).finally(stop)
      expect(nodes.filter(({ output }) => output.includes('Migrated the database'))).toHaveLength(1)
    }
    expect(await database.query('select title, text, stars from notes order by id')).toEqual([
      { title: 'first', text: 'text', stars: 3 },
      { title: 'second', text: 'text', stars: 3 },
    ])
  })
})
