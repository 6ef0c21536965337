import { Length } from 'class-validator'
import { Entity, Repository } from 'dotwire/entities'

// Visitors may read and add entries: on the page, in the admin and through the API.
// Changing or deleting one takes a permission, as `admin` has.
@Entity({ access: { read: 'public', create: 'public' }, sort: '-id' })
export class Entry {
  id = 0
  @Length(1, 40, { message: 'Give a name of up to 40 characters.' }) name = ''
  @Length(1, 280, { message: 'Write a message of up to 280 characters.' }) message = ''
}

export class Entries {
  constructor(private readonly rows: Repository<Entry>) {}

  async add({ name, message }: Entry) {
    await this.rows.create({ name, message })
  }

  latest(count: number) {
    return this.rows.list({ take: count })
  }
}
