import { expect, test } from 'vitest'
import { diagnosticsOf } from '../support/app.js'

const GOOD = [
  `list({ where: { level: { gte: 1 }, pay: { lt: '9.5' }, email: null, team: { name: { contains: 'a' } } } })`,
  `list({ where: { OR: [{ team: null }, { team: { players: { some: { level: 3 }, count: { gt: 1 } } } }] } })`,
  `list({ orderBy: ['-level', 'team.name'], include: ['team.players'] })`,
  `list({ select: ['name'] }).then(([row]) => row?.name.length)`,
  `create({ name: 'Ann', pay: 5, team: { id: 1 } })`,
]

const BAD = [
  `list({ where: { levle: 1 } })`,
  `list({ where: { level: 'high' } })`,
  `list({ where: { level: { contains: '1' } } })`,
  `list({ where: { name: { gt: 'a' } } })`,
  `list({ where: { name: null } })`,
  `list({ where: { team: { players: { level: 3 } } } })`,
  `list({ orderBy: 'team.players' })`,
  `list({ include: ['name'] })`,
  `list({ select: ['name'] }).then(([row]) => row?.level)`,
  `update(1, { level: 'high' })`,
]

test('the compiler holds filters, orders, selections and values against the class', async () => {
  const header = [
    `import type { Repository } from 'dotwire/entities'`,
    `import type { Player } from './model.js'`,
    'export function use(players: Repository<Player>) {',
  ]
  const diagnostics = await diagnosticsOf({
    'app/model.ts': `
      import { Decimal } from 'dotwire'
      import { Entity } from 'dotwire/entities'
      @Entity() export class Team { id = 0; name = ''; players: Player[] = [] }
      @Entity() export class Player {
        id = 0; name = ''; level = 0; pay = new Decimal(0)
        email: string | null = null
        team: Team | null = null
      }`,
    'app/use.ts': [...header, ...[...GOOD, ...BAD].map((call) => `void players.${call}`), '}'].join(
      '\n',
    ),
  })
  const refused = diagnostics.map(({ line }) => [...GOOD, ...BAD][line - header.length - 1])
  expect([...new Set(refused)]).toEqual(BAD)
})
