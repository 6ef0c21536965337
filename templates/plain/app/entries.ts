import { Length } from 'class-validator'
import { singleton } from 'tsyringe'

export class Entry {
  @Length(1, 40, { message: 'Give a name of up to 40 characters.' }) name = ''
  @Length(1, 280, { message: 'Write a message of up to 280 characters.' }) message = ''
}

/** Keeps the entries until the server stops. An entity would keep them in a database. */
@singleton()
export class Entries {
  readonly #all: Entry[] = []

  async add(entry: Entry) {
    this.#all.unshift(entry)
  }

  async latest(count: number) {
    return this.#all.slice(0, count)
  }
}
