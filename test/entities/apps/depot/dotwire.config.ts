import { defineApp } from 'dotwire'
import { defineEntities } from 'dotwire/entities'

const ID = { type: 'int' } as const

export default defineApp({
  cultures: ['en-US', 'cs'],
  timeZone: 'Europe/Prague',
  limits: { exportRows: 600, importRows: 700, importBytes: 2 ** 20 },
  middleware: [
    (request, _response, next) => {
      const user = request.get('x-user')
      if (user) request.user = JSON.parse(user) as { id: string }
      next()
    },
  ],
  entities: defineEntities((model) => {
    model.settings({ users: 'external' })
    model.enum('Stage', ['InStock', 'SoldOut'])
    model.entity('Maker', { access: 'public' }).field('id', ID).field('name')
    model.entity('Label', { access: 'public', sort: 'name' }).field('id', ID).field('name')
    model
      .entity('Item', { access: 'public', softDelete: true })
      .field('id', ID)
      .field('name', { required: true, maxLength: 50, unique: true })
      .field('notes')
      .field('count', { type: 'int', min: 0 })
      .field('serial', { type: 'long' })
      .field('price', { type: 'decimal', display: { name: 'Unit price' } })
      .field('weight', { type: 'double' })
      .field('isFragile', { type: 'boolean' })
      .field('madeOn', { type: 'date' })
      .field('checkedAt', { type: 'dateTime' })
      .field('opensAt', { type: 'time' })
      .field('stage', { enum: 'Stage' })
      .field('sizes', { type: 'list', itemType: 'string' })
      .field('margin', { type: 'int', serverOnly: true })
      .field('shelf', { inExports: false })
      .field('photo', { type: 'image' })
      .relation('maker', { kind: 'manyToOne', entity: 'Maker' })
      .relation('labels', { kind: 'manyToMany', entity: 'Label' })
    model
      .entity('Bin', { access: 'public', audited: true })
      .field('code', { type: 'string', key: true })
      .field('name')
      .relation('parent', { kind: 'manyToOne', entity: 'Bin' })

    model
      .entity('Crate', { access: 'public' })
      .field('id', ID)
      .field('name')
      .relation('maker', { kind: 'manyToOne', entity: 'Maker', required: true })

    model.entity('Client', { owned: true }).field('id', ID).field('name')
    model
      .entity('Deal', { owned: true })
      .field('id', ID)
      .field('name')
      .field('bonus', { type: 'int', roles: { read: ['boss'], write: ['boss'] } })
      .field('grade', { type: 'int', roles: { write: ['boss'] } })
      .field('pin', { writeOnly: true })
      .relation('client', { kind: 'manyToOne', entity: 'Client' })
    model
      .entity('Tip', { access: { create: 'public' } })
      .field('id', ID)
      .field('name')
    model
      .entity('Secret', { access: 'public', exportable: false, importable: false })
      .field('id', ID)
  }),
})
