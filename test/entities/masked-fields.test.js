import { expect, test } from 'vitest'
import { logOf } from '../hosting/helpers.js'
import { useApp } from '../support/app.js'

const app = useApp({
  'clients.ts': `import { Log } from 'dotwire'
    import { Column, Entity, Repository } from 'dotwire/entities'
    @Entity({ access: 'public' })
    export class Client {
      id = 0
      name = 'Ada'
      @Column({ writeOnly: true }) pin = 'PRIVATE-pin'
      @Column({ serverOnly: true }) rating = 'PRIVATE-rating'
    }
    @Log() export class Letters { write(..._to: object[]) {} }
    export class Page {
      constructor(private readonly letters: Letters, private readonly clients: Repository<Client>) {}
      init() { this.letters.write(new Client(), { ...new Client() }, this.clients) }
    }`,
  'views/index.dothtml': '@viewModel Page\n<p>Sent</p>',
})

test('@Log masks write-only and server-only fields, in a row and in its copy', async () => {
  await fetch(app.url)
  const client = { id: 0, name: 'Ada', pin: '***', rating: '***' }
  await expect
    .poll(() => logOf(app).find(({ msg }) => msg === 'Entering Letters.write')?.args)
    .toEqual([client, client, {}])
})
