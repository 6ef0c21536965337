import { BusinessError, Entity, type IEntityHooks } from 'dotwire/entities'

const hooks: IEntityHooks<Post> = {
  list: (_request, next) => next({ where: { name: { startsWith: 'p' } } }),
  export: ({ format }, next) =>
    format === 'xlsx'
      ? { fileName: 'own.txt', content: 'made by the app' }
      : next({ where: { name: { endsWith: '0' } }, orderBy: '-name' }),
  afterCreate({ row }) {
    if (row.name === 'spam') throw new BusinessError('No spam.')
  },
}

@Entity({ access: 'public', hooks: [hooks] })
export class Post {
  id = 0
  name = ''
}
