import { expect, onTestFinished, test } from 'vitest'
import { App } from '../support/app.js'

const withUsers = (...seed) => ({
  'views/index.dothtml': '@viewModel object',
  'dotwire.config.ts': `import { defineEntities } from 'dotwire/entities'
    export default {
      entities: defineEntities((model) => {
        model.entity('Note').field('id', { type: 'int' }).field('text')
        model.entity('IdentityUser', { seed: ${JSON.stringify(seed)} })
      }),
    }`,
})

test('the log says when seeds without keys come too late for their table', async () => {
  const app = new App(withUsers())
  onTestFinished(() => app.remove())
  await (await app.build()).serve()

  app.write(withUsers({ userName: 'staff' }))
  await (await app.build()).serve()
  await expect.poll(() => app.output).toContain('The seeds of IdentityUser are left out')
  expect(app.output).toContain('Give each its id')
})
