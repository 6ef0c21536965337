import { afterAll, beforeAll, expect, test } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { App } from '../support/app.js'
import { Session } from '../support/session.js'

const FILES = {
  'app/entities.ts': `
import { MinLength } from 'class-validator'
import { Column, Entity } from 'dotwire/entities'

export enum Grade { Junior, Senior }
class Base { id = 0; remark = '' }

@Entity() export class Member extends Base {
  name = ''
  @Column({ serverOnly: true }) byClass = 'initial'
  byJson = ''
  byFluent = ''
  @MinLength(8) @Column({ writeOnly: true }) password = ''
  @Column({ readOnly: true }) rank = 0
  avatar: Uint8Array | null = null
  club!: Club
}
@Entity() export class Club extends Base { members: Member[] = []; grade = Grade.Senior }
export enum IdentityRole { Chair }
export class Note extends Base {}`,

  'model.json': JSON.stringify({
    enums: [{ name: 'Stage', values: [{ name: 'New' }, { name: 'Paid', value: 7 }] }],
    entities: [
      { name: 'Member', properties: [{ name: 'ByJson', serverOnly: true }] },
      {
        name: 'Shop.Fee',
        properties: [
          { name: 'Title', isRequired: true, ui: { displayName: 'What for' } },
          { name: 'Stage', type: 'enum', enumType: 'Stage', isRequired: true },
          { name: 'Margin', serverOnly: true },
          { name: 'MemberId', type: 'int', foreignKey: { entityName: 'Member' } },
        ],
      },
    ],
  }),

  'dotwire.config.ts': `
import { defineApp } from 'dotwire'
import { defineEntities } from 'dotwire/entities'
import { Member } from './app/entities.js'

const TYPES = {
  long: '9007199254740993', decimal: '1.10', date: '2030-01-02', time: '10:20', double: 1.5,
  dateTime: '2030-01-02T03:04:05Z', boolean: true, string: 'a"\\\\b',
} as const

export default defineApp({
  entities: defineEntities((model) => {
    model.entity(Member).field('byFluent', { hidden: true }).field('remark', { serverOnly: true })
    const kinds = model.entity('Date').field('id')
    for (const type of Object.keys(TYPES) as (keyof typeof TYPES)[])
      kinds.field(type, { type, default: TYPES[type] })
    kinds.field('stages', { type: 'list', enum: 'Stage', default: ['Paid'] })
    kinds.field('grade', { enum: 'Grade' })
    kinds.field('scan', { type: 'file' }).field('bytes', { type: 'binary' })
  }),
})`,

  'app/page.ts': `
import { Date as Kinds, Fee, Stage } from '#rows'
import { Club, Member, Note } from './entities.js'

const member = (id: number) =>
  Object.assign(new Member(), {
    id, name: 'Ada', rank: 3, avatar: new Uint8Array(1), remark: 'SECRET',
    byClass: 'SECRET', byJson: 'SECRET', byFluent: 'SECRET', password: 'SECRET-1',
  })

export class Page {
  member: Member | null = member(1)
  club = Object.assign(new Club(), { id: 1, remark: 'open', members: [member(2)] })
  note = Object.assign(new Note(), { remark: 'open' })
  copy = { ...member(3) }
  fee = Object.assign(new Fee(), { margin: 'SECRET' })
  kinds = new Kinds()
  seen = ''

  look() {
    const { name, byClass, byJson, password } = this.member!
    this.seen = JSON.stringify({ name, byClass, byJson, password })
  }
  other() { this.member = member(4) }
  pay() {
    this.fee.stage = Stage.Paid
    this.kinds.grade = this.club.grade
    this.seen = \`\${this.fee instanceof Fee} \${this.fee.title}\`
  }
}`,

  'views/index.dothtml': `@viewModel Page
<label>Password <dot:TextBox Text="{value: member.password}" /></label>
<auto:Form DataContext="{value: fee}" />
<dot:Button Text="Look" Click="{command: look()}" />
<dot:Button Text="Other" Click="{command: other()}" />
<dot:Button Text="Pay" Click="{command: pay()}" />
<p id="seen">{{value: seen}}</p>
<p id="paid">{{value: fee.stage == Stage.Paid && club.grade == Grade.Senior && IdentityRole.Chair == 0}}</p>`,
}

const source = new App(FILES)
let app
beforeAll(async () => {
  app = await startApp(source.root)
})
afterAll(async () => {
  await app?.close()
  await source.remove()
})

test('what users may not read reaches no browser, whichever source says so', async () => {
  const session = await Session.open(app.url)
  expect(session.html + session.script).not.toContain('SECRET')
  expect(session.state.member).toEqual({ id: 1, name: 'Ada', rank: 3, $lock: expect.any(String) })

  const answer = await session.command('other()')
  expect(session.state.member.id).toBe(4)
  expect(JSON.stringify(answer)).not.toContain('SECRET')
})

test("a flag on one entity's inherited member leaves the base's other classes alone", async () => {
  const { state } = await Session.open(app.url)
  expect([state.club.remark, state.note.remark]).toEqual(['open', 'open'])
})

test('a row comes back without what was withheld, rather than with initializers', async () => {
  const page = await openPage(app, '/')
  await page.click('Other')
  await page.click('Look')
  expect(page.text('#seen')).toBe('{"name":"Ada"}')
})

test('a write-only field is judged and received once it is typed', async () => {
  const page = await openPage(app, '/')
  await page.click('Other')
  await page.type('Password', 'short')
  await page.click('Look')
  expect(Object.keys(page.errors)).toEqual(['member.password'])

  await page.type('Password', 'long enough')
  await page.click('Look')
  expect(page.text('#seen')).toBe('{"name":"Ada","password":"long enough"}')
})

test('a change of a read-only field is refused', async () => {
  const session = await Session.open(app.url)
  const withRank = (rank) => ({ ...session.state, member: { ...session.state.member, rank } })
  expect((await session.command('look()', { state: withRank(9) })).status).toBe(400)
  expect((await session.command('look()', { state: withRank(3) })).status).toBe(200)
})

test("a derived class is state like any other, and its form has the model's labels", async () => {
  const page = await openPage(app, '/')
  expect(page.texts('label').slice(1)).toEqual(['What for', 'Stage', 'Member id'])
  await page.type('What for', 'Dues')
  await page.click('Pay')
  expect([page.text('#seen'), page.text('#paid')]).toEqual(['true Dues', 'true'])
})

test("a derived class starts from the model's defaults, of every type", async () => {
  expect((await Session.open(app.url)).state.kinds).toMatchObject({
    long: '9007199254740993',
    decimal: '1.1',
    date: '2030-01-02',
    time: expect.stringMatching(/^10:20/),
    dateTime: expect.stringMatching(/^2030-01-02T03:04:05/),
    double: 1.5,
    boolean: true,
    string: 'a"\\b',
    stages: [7],
    scan: null,
  })
})
