import { describe, expect, test } from 'vitest'
import { button, staticButton, useJournalApp, view } from '../server/helpers.js'

const app = useJournalApp({
  'app/page.ts': `
    import { AllowStaticCommand } from 'dotwire'
    import { note } from './journal.js'
    export class Member { name = 'Ada' }
    export class Admin extends Member { isAdmin = true; constructor() { super(); note('admin built') } }
    export class Team {
      lead = new Member()
      deputy = new Member()
      labels: Record<string, Record<string, string>> = {}
    }
    const describe = ({ lead, deputy, labels }: Team) => note(lead.constructor.name, lead === deputy, labels)
    export class Page {
      team = new Team()
      save() { describe(this.team) }
      @AllowStaticCommand() static take(team: Team) { describe(team) }
    }`,
  'views/index.dothtml': view('Page', button('save()'), staticButton('Page.take(team)')),
})

describe.each([
  ['the whole state', (page, team) => page.command('save()', { state: { team } })],
  ['a patch', (page, team) => page.command('save()', { patch: { team: [team] } })],
  ['an argument', (page, team) => page.call('Page.take', [team])],
])('%s', (_, sendTeam) => {
  async function send(members) {
    const page = await app.open('/')
    return sendTeam(page, { ...page.state.team, ...members })
  }

  test.each([
    ['$type', 'Admin'],
    ['__type', 'Admin'],
    ['constructor', 'Admin'],
    ['isAdmin', true],
    ['$id', '1'],
    ['$ref', '#/team/deputy'],
  ])('names no class and no other object with %s', async (key, value) => {
    expect(await send({ lead: { name: 'Bo', [key]: value } })).toMatchObject({
      status: 400,
      message: expect.stringMatching(/lead.*` is not part of the state/),
    })
    expect(await app.journal()).toEqual([])
  })

  test('keeps such keys as data where a record is declared, and equal objects apart', async () => {
    const labels = { a: { $id: '1', $type: 'Admin' }, b: { $ref: '1' }, constructor: { name: 'x' } }
    await send({ labels })
    expect(await app.journal()).toEqual(['Member', false, labels])
  })
})
