import { readFileSync } from 'node:fs'
import { TRADE } from '../support/api.js'

/** An app whose middleware takes the user from a header, and whose model `entities` declares. */
export const appWith = (entities, files = {}) => ({
  'app/probes.ts': readFileSync(`${TRADE}/app/probes.ts`),
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import { defineEntities } from 'dotwire/entities'
    import { Runner } from './app/probes.js'

    export default defineApp({
      middleware: [
        (request, _response, next) => {
          if (request.get('x-user')) request.user = JSON.parse(request.get('x-user')!)
          next()
        },
      ],
      routes: (routes) => routes.addPresenter('Run', 'run', Runner),
      entities: defineEntities((model) => {
        ${entities}
      }),
    })`,
  ...files,
})

export const OFFICE = appWith(`
  model.settings({ users: 'external', permissions: ['Publish'] })
  const numbered = (name: string, options = {}) =>
    model.entity(name, { owned: true, ...options }).field('id', { type: 'int' }).field('name')

  numbered('Project', { softDelete: true })
    .field('reviewerId', { owner: true })
    .field('budget', { type: 'int', roles: { read: ['manager'] } })
    .field('grade', { type: 'int', roles: { write: ['manager'] } })
    .field('secret', { serverOnly: true })
    .field('plan', { type: 'file' })
    .relation('labels', { kind: 'manyToMany', entity: 'Label' })
    .relation('sponsors', { kind: 'manyToMany', entity: 'Label', through: 'Funding' })
  numbered('Task').relation('project', { kind: 'manyToOne', entity: 'Project', onDelete: 'cascade' })
  numbered('Bonus').field('projectId', { roles: { write: ['manager'] } })
  numbered('Label')
  numbered('Funding')
    .relation('project', { kind: 'manyToOne', entity: 'Project' })
    .relation('label', { kind: 'manyToOne', entity: 'Label' })
  numbered('Pin').relation('label', { kind: 'manyToOne', entity: 'Label', onDelete: 'setNull' })

  model
    .entity('Article', {
      access: {
        read: (user) => user?.roles?.includes('editor') || { isPublished: true },
        create: ['editor', 'writer'],
        update: { permission: 'Publish' },
        delete: (user) => (user?.name === 'async' ? Promise.resolve(true) : user?.name === 'vague' ? { name: undefined } : false),
      },
    })
    .field('id', { type: 'int' })
    .field('name')
    .field('isPublished', { type: 'boolean', default: false })
  model
    .entity('Lease', { access: (user) => user?.name !== undefined && { tenant: user.name } })
    .field('id', { type: 'int' })
    .field('tenant')
`)

/** `{ Project: 'READ_USER UPDATE_TEAM' }` */
export const me = (grants, more = {}) => ({
  id: 'me',
  teams: ['ours'],
  permissions: Object.entries(grants).flatMap(([entity, names]) =>
    names.split(' ').flatMap((name) => (name ? `TABLE_${entity}_${name}` : [])),
  ),
  ...more,
})

export const asSystem = (api) => ({
  create: (entity, values) =>
    api.run(({ of }, [name, row]) => of(name).asSystem().create(row), [entity, values]),
  find: (entity, id, include) =>
    api.run(
      ({ of }, [name, key, options]) => of(name).asSystem().find(key, options),
      [entity, id, { include }],
    ),
})
