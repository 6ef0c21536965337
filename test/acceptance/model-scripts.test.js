import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { appWith, endpoint, entity, expectLogged } from '../entities/scripts/support.js'
import { describeApi } from '../entities/support/api.js'
import { SHARED } from './shared.js'

const ORIGINALS = join(SHARED, 'reference/originals')

/** As JSON's value, the fluent API's property and the attribute's last argument. */
const SCRIPT = /(?:"javascript": |Javascript = |InterceptorType\.\w+,\s+@?)"([^"]+)"/g

const SCRIPTS = readdirSync(ORIGINALS)
  .filter((name) => name.startsWith('abp-'))
  .flatMap((file) =>
    [...readFileSync(join(ORIGINALS, file), 'utf8').matchAll(SCRIPT)].map(([, script]) => ({
      file,
      script,
    })),
  )
  .map((it, index) => ({ ...it, name: `Case${index}Row`, path: `case${index}` }))

/** By a word in the script: when the documents run it, and what they say that it does. */
const KINDS = {
  "'Name'": {
    when: 'Pre Create',
    async check(api, { path, script }) {
      const { status, body } = await api.post(path, {})
      expect([status, body.detail]).toEqual([400, messageIn(script)])
      await api.create(path, { name: 'Given' })
      expect(await api.list(path)).toHaveLength(1)
    },
  },
  IsDelivered: {
    when: 'Pre Update',
    async check(api, { path, script }) {
      const row = `${path}/${(await api.create(path, {})).id}`
      const [clerk, admin] = [api.as({ roles: ['clerk'] }), api.as({ roles: ['admin'] })]
      expect((await clerk.patch(row, { name: 'Other' })).status).toBe(200)
      expect((await clerk.patch(row, { isDelivered: true })).body.detail).toBe(messageIn(script))
      expect((await api.read(row)).isDelivered).toBeFalsy()
      expect((await admin.patch(row, { isDelivered: true })).body.isDelivered).toBe(true)
    },
  },
  created: {
    when: 'Post Create',
    async check(api, { path, script }, app) {
      await expectLogged(app, loggedIn(script) + (await api.create(path, {})).id)
    },
  },
  Deleted: {
    when: 'Post Delete',
    async check(api, { path, script }, app) {
      const { id } = await api.create(path, {})
      await api.delete(`${path}/${id}`)
      await expectLogged(app, loggedIn(script) + id)
    },
  },
  'db.count': {
    async check(api, { name }) {
      await api.create('products', {})
      const total = (await api.list('products')).length
      expect(await api.read(`custom/${name}`)).toEqual({ total })
    },
  },
}

const messageIn = (script) => /globalError = '(.*?)'/.exec(script)[1]
const loggedIn = (script) => /log\('(.*?)'/.exec(script)[1]
const kindOf = ({ script }) => Object.entries(KINDS).find(([word]) => script.includes(word))[1]

/** The one script that is in a sentence. */
const RETURN_ID = /e\.g\. (return .*?;) after db\.insert/.exec(
  readFileSync(join(ORIGINALS, 'abp-fluent-api.txt'), 'utf8'),
)[1]

const FIELDS = { Name: 'string', IsDelivered: 'boolean' }
const MODEL = {
  entities: [
    entity('Products.Product', FIELDS),
    entity('Replaced', FIELDS, {
      'Replace Create': `const result = await db.insert('Replaced', { Name: 'Own' }); ${RETURN_ID}`,
    }),
    ...SCRIPTS.filter((it) => kindOf(it).when).map((it) =>
      entity(it.name, FIELDS, { [kindOf(it).when]: it.script }, { plural: it.path }),
    ),
  ],
  endpoints: SCRIPTS.filter((it) => !kindOf(it).when).map((it) => endpoint(it.name, it.script)),
}

test('no script of the documents is left out', () => {
  expect(SCRIPTS).toHaveLength(10)
})

describeApi("ABP's scripts", appWith(MODEL), (api, { app }) => {
  test.each(SCRIPTS)('$name from $file', (found) => kindOf(found).check(api, found, app))

  test('a Replace of Create answers with the row whose Id it returns', async () => {
    const row = await api.create('replaceds', { name: 'Sent' })
    expect(await api.list('replaceds')).toMatchObject([{ id: row.id, name: 'Own' }])
  })
})
