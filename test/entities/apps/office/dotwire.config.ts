import { defineApp } from 'dotwire'
import { defineEntities } from 'dotwire/entities'

export default defineApp({
  signInUrl: '~/sign-in',
  entities: defineEntities((model) => {
    model.settings({ permissions: ['ApproveNotes'] })
    model.entity('Note').field('id', { type: 'int' }).field('text')
    model.entity('Notice', { access: 'public' }).field('id', { type: 'int' }).field('text')
    for (const name of ['User', 'Team', 'Role', 'Permission'])
      model.entity(name, { access: 'public' }).field('id', { type: 'int' }).field('label')

    model.entity('IdentityRole', {
      seed: [
        { name: 'Reader', permissions: ['TABLE_Note_READ_SYSTEM'] },
        { name: 'Approver', permissions: ['ApproveNotes'] },
      ],
    })
    model.entity('IdentityTeam', { seed: [{ name: 'Board', roles: ['Approver'] }] })
    model.entity('IdentityUser', {
      seed: [{ userName: 'Ada', password: 'correct horse', roles: ['Reader'], teams: ['Board'] }],
    })
  }),
})
