import { defineApp } from 'dotwire'
import { defineEntities } from 'dotwire/entities'
import { roles, teams, users } from './app/staff.js'

export default defineApp({
  entities: defineEntities((model) => {
    model.settings({ name: 'Coffee Wholesale' })
    model.entity('Option', { seed: 'seeds/options.csv' })
    model.entity('IdentityRole', { seed: roles })
    model.entity('IdentityTeam', { seed: teams })
    model.entity('IdentityUser', { seed: users })
  }),
})
