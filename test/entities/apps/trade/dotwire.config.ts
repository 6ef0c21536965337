import { defineApp } from 'dotwire'
import { defineEntities, IIncidentNotifier } from 'dotwire/entities'
import { Incidents, Journal, Runner } from './app/probes.js'

export default defineApp({
  cultures: ['en-US', 'cs'],
  middleware: [
    (request, _response, next) => {
      const user = request.get('x-user')
      if (user) request.user = JSON.parse(user) as { id: string }
      next()
    },
  ],
  services: (services) => {
    services.addSingleton(Journal).addSingleton(IIncidentNotifier, Incidents)
  },
  routes: (routes) => routes.addPresenter('Run', 'run', Runner),
  entities: defineEntities((model) => {
    model.settings({ cors: { origins: ['https://friend.example'] } })
    model.entity('Dotwire.Option', {
      seed: [
        { id: '00000000-0000-4000-8000-000000000001', name: 'Segment', label: 'Retail' },
        { id: '00000000-0000-4000-8000-000000000002', name: 'Unused', label: 'Other' },
      ],
    })
    model
      .entity('Table', { access: 'public', sort: '-select' })
      .field('order', { type: 'string', key: true })
      .field('select', { type: 'int', min: 1, max: 20 })
      .field('group', { minLength: 2, maxLength: 5, pattern: '^[a-z]+$' })
      .field('email', { format: 'email', messages: { format: 'Texts.NoEmail' } })
      .field('sizes', { type: 'list', itemType: 'int' })
      .field('plan', { type: 'binary' })
    model.entity('Vault').field('id', { type: 'int' }).field('code').field('customerId')
    model
      .entity('Note', { access: { read: 'signedIn', create: 'public' } })
      .field('id')
      .field('text')
    model
      .entity('Report', { access: 'public', operations: ['list', 'get'], sortable: false })
      .field('id', { type: 'int' })
  }),
})
