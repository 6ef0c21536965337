// Each build is made in a folder of its own, as on another machine.
import { afterAll, beforeAll, expect, test } from 'vitest'
import { button, staticButton, view } from '../server/helpers.js'
import { App } from '../support/app.js'
import { Session } from '../support/session.js'

const SIGNED = '@Protect(ProtectMode.SignData)'
const ENCRYPTED = '@Protect(ProtectMode.EncryptData)'

/** The members of a class before and after a deploy, which leaves an open page's seal or lock unfit. */
const CHANGES = {
  'a member becomes signed': ['price = 1', `${SIGNED} price = 1`],
  'a member is no longer signed': [
    `${SIGNED} price = 1; ${SIGNED} tax = 1`,
    `price = 1; ${SIGNED} tax = 1`,
  ],
  'a signed member becomes encrypted': [`${SIGNED} price = 1`, `${ENCRYPTED} price = 1`],
  'an encrypted member is renamed': [`${ENCRYPTED} price = 1`, `${ENCRYPTED} cost = 1`],
  'an encrypted member changes its type': [`${ENCRYPTED} price = 1`, `${ENCRYPTED} price = ['']`],
  'a member becomes read-only': ['price = 1', '@ReadOnly() price = 1'],
  'another member becomes read-only': [
    '@ReadOnly() price = 1; tax = 1',
    '@ReadOnly() price = 1; @ReadOnly() tax = 1',
  ],
  'a member becomes hidden': ['@ReadOnly() price = 1', "@Visible({ roles: ['hr'] }) price = 1"],
}
const SAME = Array(2).fill(`${SIGNED} price = 1; ${ENCRYPTED} cost = 2; @ReadOnly() code = 3`)
const PAGES = [SAME, ...Object.values(CHANGES)]

/** An object with a seal cannot be an argument. */
const isCallable = (versions) => !versions.join().includes('@Protect')

const filesOf = (version) =>
  Object.fromEntries(
    PAGES.flatMap((versions, index) => [
      [
        `app/page${index}.ts`,
        `import { AllowStaticCommand, Protect, ProtectMode, ReadOnly, Visible } from 'dotwire'
         export class Item${index} { id = 1; ${versions[version]} }
         export class Page${index} {
           item = new Item${index}()
           saved = ''
           save() { this.saved = Object.values(this.item).join() }
           @AllowStaticCommand() static take(_item: ${isCallable(versions) ? `Item${index}` : 'number'}) { return 'ran' }
         }`,
      ],
      [
        `views/page${index}.dothtml`,
        view(
          `Page${index}`,
          button('save()'),
          staticButton(`saved = Page${index}.take(${isCallable(versions) ? 'item' : 1})`),
        ),
      ],
    ]),
  )

const apps = [new App(filesOf(0)), new App(filesOf(1))]
beforeAll(async () => {
  for (const app of apps) await (await app.build()).serve('start', { DOTWIRE_SECRET: 'shared' })
})
afterAll(() => Promise.all(apps.map((app) => app.remove())))

/** A page of the first build, whose requests go to the second. */
async function movedPage(versions) {
  const path = `/page${PAGES.indexOf(versions)}`
  return Object.assign(await Session.open(apps[0].url + path), { url: apps[1].url + path })
}

test('a page works on another build of its sources: token, seal, lock and ids', async () => {
  const page = await movedPage(SAME)
  await page.command('save()', { state: page.state })
  expect(page.state.saved).toBe('1,1,2,3')
  expect(await page.call('saved = Page', [1])).toEqual({ status: 200, result: 'ran' })
})

test.each(Object.entries(CHANGES))(
  'a page is outdated, not tampered with, if %s',
  async (_, versions) => {
    const page = await movedPage(versions)
    const answers = [await page.command('save()', { state: page.state })]
    if (isCallable(versions)) answers.push(await page.call('saved = Page', [page.state.item]))
    expect(answers.map(({ error }) => error)).toEqual(answers.map(() => 'outdated'))
  },
)
