import { defineApp } from 'dotwire'
import { defineEntities } from 'dotwire/entities'

const times = <Item>(count: number, make: (number: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index + 1))

const ID = { type: 'int', key: true, generated: true } as const
const NAME = { required: true, notEmpty: true }

export default defineApp({
  cultures: ['en-US', 'de-DE'],
  timeZone: 'Europe/Prague',
  entities: defineEntities((model) => {
    model.settings({ permissions: ['ApproveJobs'] })
    model.enum('Priority', ['Low', 'OnHold', 'Urgent'])

    model
      .entity('Client', {
        sort: 'name',
        descriptionProperty: 'city',
        seed: [
          { id: 1, name: 'Ångström Labs', city: 'Uppsala', rating: 'AAA' },
          { id: 2, name: 'Baker & Sons', city: 'Leeds', rating: 'B' },
          ...times(60, (it) => ({ id: it + 2, name: `Client ${it}`, city: 'Brno' })),
        ],
      })
      .field('id', ID)
      .field('name', NAME)
      .field('city')
      .field('rating', { roles: { read: ['Manager'] } })

    for (const [entity, count] of [
      ['Label', 4],
      ['Worker', 70],
      ['Tool', 25],
      ['Part', 3],
    ] as const) {
      const seed = times(count, (id) => ({ id, name: `${entity} ${id}` }))
      model.entity(entity, { seed }).field('id', ID).field('name', NAME)
    }

    model
      .entity('Job', { owned: true, audited: true })
      .field('id', ID)
      .field('title', { ...NAME, maxLength: 40, display: { prompt: 'What has to be done' } })
      .field('code', {
        createOnly: true,
        unique: true,
        display: { description: 'It cannot be changed later.' },
      })
      .field('clientId', { type: 'int', references: { entity: 'Client', foreignAccess: 'edit' } })
      .field('regionId', { optionList: 'Region' })
      .field('price', {
        type: 'decimal',
        min: 0,
        display: { recommended: true, dataFormatString: 'n2', groupName: 'Money' },
      })
      .field('discount', {
        type: 'int',
        roles: { write: ['Manager'] },
        display: { groupName: 'Money' },
      })
      .field('margin', {
        type: 'int',
        roles: { read: ['Manager'] },
        display: { groupName: 'Money' },
      })
      .field('secret', { serverOnly: true, default: 'for the server alone' })
      .field('outcome', { display: { onCreate: 'hidden' } })
      .field('source', { default: 'desk', display: { onEdit: 'disabled' } })
      .relation('labels', { kind: 'manyToMany', entity: 'Label' })
      .relation('workers', { kind: 'manyToMany', entity: 'Worker' })
      .relation('tools', { kind: 'manyToMany', entity: 'Tool', display: { hint: 'table' } })
      .relation('parts', { kind: 'manyToMany', entity: 'Part', through: 'JobPart' })

    model.entity('Part').relation('jobs', {
      kind: 'manyToMany',
      entity: 'Job',
      through: 'JobPart',
      display: { hint: 'readOnlyTable' },
    })
    model
      .entity('JobPart')
      .field('id', ID)
      .field('jobId', { type: 'int', required: true })
      .field('partId', { type: 'int', required: true })
      .field('quantity', { type: 'int', required: true, min: 1 })
    model
      .entity('Task', { parent: 'Job' })
      .field('id', ID)
      .field('name', NAME)
      .field('hours', { type: 'int', max: 100 })
    model.entity('Step', { parent: 'Task' }).field('id', ID).field('name', NAME)
    model.entity('Invoice').field('id', ID).field('jobId', { type: 'int' })
    model
      .entity('Memo')
      .field('id', ID)
      .field('jobId', { type: 'int', references: { entity: 'Job', onDelete: 'setNull' } })
    model.entity('Folder', { parent: 'Folder' }).field('id', ID).field('name', NAME)
    model
      .entity('Worker')
      .relation('badge', { kind: 'oneToOne', entity: 'Badge', foreignKey: 'workerId' })
    model
      .entity('Badge')
      .field('workerId', {
        type: 'int',
        key: true,
        generated: false,
        references: { entity: 'Worker', onDelete: 'cascade' },
      })
      .field('text')
    model.entity('Country').field('code', { key: true }).field('name')
    model
      .entity('Place', {
        seed: [
          { id: 1, name: 'Hall' },
          { id: 2, name: 'Shelf', withinId: 1 },
        ],
      })
      .field('id', ID)
      .field('name')
      .field('withinId', { type: 'int', references: 'Place' })

    const hinted = (hint: string, hintOptions?: Record<string, unknown>) => ({
      display: { hint, hintOptions },
    })
    model
      .entity('Specimen')
      .field('id', ID)
      .field('name', { ...NAME, display: { order: 1 } })
      .field('email', { format: 'email' })
      .field('amount', { type: 'decimal' })
      .field('serial', { type: 'long' })
      .field('weight', { type: 'double' })
      .field('token', { type: 'guid' })
      .field('takenOn', { type: 'date' })
      .field('opensAt', { type: 'time' })
      .field('seenAt', { type: 'dateTime' })
      .field('isFragile', { type: 'boolean', required: true })
      .field('isTested', { type: 'boolean' })
      .field('priority', { type: 'enum', enum: 'Priority' })
      .field('size', hinted('radio', { options: ['S', 'M', 'L'] }))
      .field('shade', hinted('color'))
      .field('placeId', { type: 'int', references: 'Place', ...hinted('treeSelect') })
      .field('keywords', { type: 'list', itemType: 'string' })
      .field('alerts', { type: 'list', itemType: 'enum', enum: 'Priority' })
      .field('pin', { writeOnly: true, ...hinted('password') })
      .field('notes', hinted('textArea'))
      .field('story', hinted('richText'))
      .field('photo', { type: 'image' })
      .field('manual', { type: 'file', accept: '.txt' })
      .field('dump', { type: 'binary' })

    model.entity('Dotwire.Option', {
      seed: [
        { name: 'Region', label: 'North' },
        { name: 'Region', label: 'South' },
        { name: 'Season', label: 'Winter' },
      ],
    })
    const table = (entity: string, level: string, ...actions: string[]) =>
      actions.map((action) => `TABLE_${entity}_${action}_${level}`)
    const permissions = [
      ...table('Job', 'USER', 'READ', 'CREATE', 'UPDATE', 'DELETE'),
      ...table('Task', 'SYSTEM', 'READ', 'CREATE', 'DELETE'),
      ...['Client', 'Label', 'Specimen'].flatMap((entity) => table(entity, 'SYSTEM', 'READ')),
    ]
    model.entity('IdentityRole', { seed: [{ name: 'Clerk', permissions }, { name: 'Manager' }] })
    model.entity('IdentityUser', {
      seed: [{ userName: 'clerk', password: 'correct horse', roles: ['Clerk'] }],
    })
  }),
})
