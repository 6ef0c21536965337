import { error } from './diagnostic.js'

export const notFilterable = error('not_filterable', (member: string, reason: string) => ({
  message: `The user cannot filter by \`${member}\`: ${reason}.`,
  hint: 'Remove this filter, or narrow the rows on the server before you load them.',
}))
