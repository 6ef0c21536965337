import { error } from './diagnostic.js'

export const displayNotConstant = error('display_not_constant', (member: string) => ({
  message: `A display decorator on ${member} has an argument that is only known at run time.`,
  hint: "Write the value out, as in @Visible({ roles: ['admin'] }), or name a constant that is declared `as const`.",
}))

export const newnessUnknown = error('create_only_needs_key', (member: string) => ({
  message: `${member} is create-only, but nothing tells whether its object is new.`,
  hint: 'Give the class a key (`id`, or a member with @Key()) or a boolean `isNew`.',
}))

export const identityHidden = error('key_hidden', (member: string) => ({
  message: `${member} tells which object this is, or whether it is new, so every user is sent it.`,
  hint: 'Remove the roles and `isAuthenticated` from its @Visible. To leave it out of forms, use @Display({ autoGenerateField: false }).',
}))
