import { expect } from 'vitest'

const configWith = (scriptLimits, fluent) => `
import { defineApp } from 'dotwire'
import { defineEntities, IEmailSender, type Email } from 'dotwire/entities'

const send = (email: Email) => console.log('MAIL ' + JSON.stringify(email))

process.on('worker', () => console.log('THREAD'))

export default defineApp({
  scriptLimits: ${JSON.stringify(scriptLimits)},
  entities: defineEntities(${fluent}),
  services(services) {
    services.addSingleton(IEmailSender, { useValue: { send } })
  },
  middleware: [
    (request, _response, next) => {
      const user = request.get('x-user')
      if (user) request.user = JSON.parse(user) as { id: string }
      next()
    },
  ],
})`

/** An app whose user is the JSON in `x-user`, and which prints its mails and its threads. */
export const appWith = (model, scriptLimits = {}, fluent = '() => {}') => ({
  'dotwire.config.ts': configWith(scriptLimits, fluent),
  'model.json': JSON.stringify(model, null, 2),
})

/** `properties` are types by their names, and `interceptors` scripts by names such as `Pre Create`. */
export const entity = (name, properties, interceptors = {}, more = {}) => ({
  name: `Shop.${name}`,
  access: 'public',
  properties: Object.entries(properties).map(([name, type]) => ({
    name,
    ...(typeof type === 'string' ? { type } : type),
  })),
  interceptors: Object.entries(interceptors).map(([when, javascript]) => {
    const [type, commandName] = when.split(' ')
    return { type, commandName, javascript }
  }),
  ...more,
})

/** Open to all, at `/api/custom/<name>`. */
export const endpoint = (name, javascript, more = {}) => ({
  name,
  route: `/api/custom/${name}`,
  requireAuthentication: false,
  javascript,
  ...more,
})

export const endpoints = (scripts, more) =>
  Object.entries(scripts).map(([name, script]) => endpoint(name, script, more))

export const expectLogged = (app, text) => expect.poll(() => app.output).toContain(text)

export const mailsOf = (app) =>
  [...app.output.matchAll(/^MAIL (.*)/gm)].map(([, json]) => JSON.parse(json))

/** The user learns nothing of it, and the log all. */
export async function expectFault(app, answer, text) {
  expect(await answer).toMatchObject({ status: 500, body: { errorCode: 'server_error' } })
  expect(JSON.stringify((await answer).body)).not.toContain(text)
  await expectLogged(app, text)
}
