import { expect, test } from 'vitest'
import { view } from '../server/helpers.js'
import { useApp } from '../support/app.js'

/** Singletons, each of which comes by a request's `Basket` in a way of its own. */
const CAPTORS = [
  'ByProperty',
  'ByOptional',
  'ByList',
  'ByAlias',
  'ByFactory',
  'ByDecorator',
  'Later',
]

const app = useApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import * as all from './app/services.js'
    export default defineApp({
      services(services) {
        services.addScoped(all.Basket)
        services.addSingleton(all.ByProperty).addSingleton(all.ByOptional).addSingleton(all.ByList)
        services.addSingleton(all.ByAlias, { useToken: all.Basket })
        services.addSingleton(all.ByFactory, { useFactory: (container) => container.resolve(all.Basket) })
        services.addSingleton(all.Later, { useFactory: (container) => new all.Later(() => container.resolve(all.Basket)) })
      },
    })`,
  'node_modules/mailer/package.json': '{ "name": "mailer", "type": "module", "main": "index.js" }',
  'node_modules/mailer/index.js': 'export class Mailer { constructor(host) { this.host = host } }',
  'node_modules/mailer/index.d.ts': 'export class Mailer { constructor(host: string) }',
  'app/services.ts': `
    import { inject } from 'dotwire'
    import { singleton } from 'tsyringe'
    export class Basket { items = 0 }
    export class ByProperty { @inject() basket!: Basket }
    export class ByOptional { constructor(readonly basket?: Basket) {} }
    export class ByList { constructor(readonly baskets: Basket[]) {} }
    export abstract class ByAlias { abstract items: number }
    export abstract class ByFactory { abstract items: number }
    @singleton() export class ByDecorator { constructor(readonly basket: Basket) {} }
    export class Later { constructor(readonly basket: () => Basket) {} }`,
  'app/pages.ts': `
    import { RequestContext } from 'dotwire'
    import { Mailer } from 'mailer'
    import * as all from './services.js'
    export class Captor {
      // The request has its basket by the time that the singleton is built.
      constructor(_basket: all.Basket, private context: RequestContext) {}
      load() {
        const service = this.context.services.resolve<object>(all[this.context.query['way'] as 'Later'])
        if (service instanceof all.Later) service.basket()
      }
    }
    export class Greeter { constructor(readonly greeting: string) {} }
    export class Own { constructor(_greeter: Greeter) {} }
    export class Packaged { constructor(_mailer: Mailer) {} }`,
  ...Object.fromEntries(
    ['Captor', 'Own', 'Packaged'].map((name) => [`views/${name}.dothtml`, view(name, '<p></p>')]),
  ),
})

/** The line that a failed request leaves in the log. */
async function failureOf(path) {
  const { status, headers } = await fetch(app.url + path)
  expect(status).toBe(500)
  const isIt = (line) => line.includes(headers.get('x-request-id')) && line.includes(' failed')
  await expect.poll(() => app.output.split('\n').some(isIt)).toBe(true)
  return app.output.split('\n').find(isIt)
}

test('a request has its basket', async () => {
  expect((await fetch(`${app.url}/captor?way=Basket`)).status).toBe(200)
})

test.each(CAPTORS)(
  'the singleton %s gets it in neither a first request nor a second',
  async (way) => {
    for (const _ of ['first', 'second']) {
      expect(await failureOf(`/captor?way=${way}`)).toContain(
        'needs Basket, which belongs to one request',
      )
    }
  },
)

test.each([
  ['the app', '/own', 'Cannot inject `greeting` into Greeter'],
  ['a package', '/packaged', 'Cannot build Packaged -> Mailer: parameter 1 of Mailer'],
])('a class of %s that cannot be built is named, with the parameter', async (_, path, cause) => {
  expect(await failureOf(path)).toContain(cause)
})
