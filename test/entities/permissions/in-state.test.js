import { expect, test } from 'vitest'
import { useApp } from '../../support/app.js'
import { apiOf } from '../support/api.js'
import { appWith } from './office.js'

const MODEL = `
  model
    .entity('Clerk', { seed: [{ id: 1, name: 'Front desk', pay: 98765 }] })
    .field('id', { type: 'int' })
    .field('name')
    .field('pay', { type: 'int', roles: { read: ['manager'] } })`

const api = apiOf(
  useApp(
    appWith(MODEL, {
      'views/index.dothtml': '@viewModel Desk\n<p>{{value: clerk.name}} {{value: clerk.pay}}</p>',
      'app/desk.ts': `
        import { Repository } from 'dotwire/entities'
        import { Clerk } from '#rows'

        export class Desk {
          clerk = new Clerk()
          constructor(private readonly clerks: Repository<Clerk>) {}
          async load() {
            this.clerk = await this.clerks.asSystem().get(1)
          }
        }`,
    }),
  ),
)

test("a row that the system has read reaches a page under the user's field rules", async () => {
  const pageFor = async (roles) => String(await api.as({ id: 'me', roles }).read('/'))
  expect(await pageFor(['manager'])).toContain('Front desk 98765')
  expect(await pageFor([])).toContain('Front desk')
  expect(await pageFor([])).not.toContain('98765')
})
