import { expect, test } from 'vitest'
import { describeApi } from '../support/api.js'
import { appWith, endpoint, endpoints, entity, expectFault } from './support.js'

const PROBLEMS = { badRequest: 400, unauthorized: 401, forbidden: 403, notFound: 404, error: 500 }

const MODEL = {
  permissions: ['Approve'],
  entities: [entity('Note', { Text: { isRequired: true } }, {}, { access: undefined })],
  endpoints: [
    endpoint(
      'echo',
      'return { route, params, query, body, method: request.method, type: headers["Content-Type"], cookie: headers.cookie, user }',
      {
        route: '/api/custom/echo/{kind}/{id}',
        method: 'POST',
        description: 'Says it back',
      },
    ),
    endpoint('latest', 'return "latest"', {
      route: '/api/custom/echo/{kind}/latest',
      method: 'POST',
    }),
    endpoint('private', 'return user.id', { requireAuthentication: undefined }),
    endpoint('approve', 'return noContent()', { requiredPermissions: ['Approve'] }),
    endpoint(
      'write',
      `await db.insert('Note', { Text: 'first' }); await db.insert('Note', body); if (body.Text === 'throw') throw 'No.'; return body.Text === 'page' ? okText('', 'text/html') : created(await db.count('Note'))`,
      { method: 'PUT' },
    ),
    ...endpoints({
      problem: 'return globalThis[query.helper]("Because.")',
      response: 'return response(Number(query.status), { a: 1n }, query.error)',
      text: 'return okText("a,b", "text/csv")',
      binary: 'return okBinary("AAH/")',
      header: 'return ok(null, { [query.name]: "1" })',
      count: 'return db.count("Note")',
    }),
  ],
}

describeApi('endpoints', appWith(MODEL), (api, { app }) => {
  test('a script gets the request and the user, but no credentials', async () => {
    const user = { id: 7, name: 'ann', email: 'ann@example.com', roles: ['boss'], token: 'secret' }
    const sent = { list: [1, '\u0001t0', '\0é😀'] }
    const { body } = await api.as(user).post('custom/echo/a%20b/5?Q=x', sent, { cookie: 'a=b' })
    const route = { kind: 'a b', id: '5' }
    expect(body).toEqual({
      route,
      params: route,
      query: { Q: 'x' },
      body: sent,
      method: 'POST',
      type: 'application/json',
      user: expect.objectContaining({
        isAuthenticated: true,
        id: 7,
        userName: 'ann',
        email: user.email,
        roles: ['boss'],
      }),
    })
    expect(body.user).not.toHaveProperty('token')
  })

  test('plain text in a route beats a parameter, and another method is refused', async () => {
    expect((await api.post('custom/echo/a/latest')).body).toBe('latest')
    const { status, headers } = await api.get('custom/echo/a/b')
    expect([status, headers.get('allow')]).toEqual([405, 'POST'])
    expect((await api.post('custom/echo/a/b', '{')).status).toBe(400)
  })

  test('an endpoint needs a user unless it says otherwise, and all of its permissions', async () => {
    const statusOf = async (client, name) => (await client.get(`custom/${name}`)).status
    const clients = [api, api.as({ id: 1 }), api.as({ id: 2, permissions: ['Approve'] })]
    expect(await Promise.all(clients.map((it) => statusOf(it, 'private')))).toEqual([401, 200, 200])
    expect(await Promise.all(clients.map((it) => statusOf(it, 'approve')))).toEqual([401, 403, 204])
  })

  test.each(Object.entries(PROBLEMS))('%s answers %i', async (helper, status) => {
    const answer = await api.get('custom/problem', { helper })
    expect(answer).toMatchObject({ status, body: { status, detail: 'Because.' } })
  })

  test('other kinds of answers', async () => {
    expect(await api.get('custom/response', { status: 202 })).toMatchObject({
      status: 202,
      body: { a: '1' },
    })
    expect((await api.get('custom/response', { status: 409, error: 'Taken.' })).body).toMatchObject(
      { status: 409, detail: 'Taken.' },
    )
    const text = await api.get('custom/text')
    expect([String(text.body), text.headers.get('content-type')]).toEqual([
      'a,b',
      'text/csv; charset=utf-8',
    ])
    expect([...(await api.read('custom/binary'))]).toEqual([0, 1, 255])
    expect((await api.get('custom/header', { name: 'X-One' })).headers.get('x-one')).toBe('1')
    await expectFault(
      app,
      api.get('custom/header', { name: 'Set-Cookie' }),
      'cannot set the header',
    )
    await expectFault(app, api.get('custom/response', { status: 99 }), 'status has to be')
  })

  test('a call is one transaction, with system rights and validation', async () => {
    expect((await api.put('custom/write', { Text: 'throw' })).body).toMatchObject({
      status: 400,
      detail: 'No.',
    })
    expect((await api.put('custom/write', {})).body.errors).toHaveProperty('text')
    await expectFault(app, api.put('custom/write', { Text: 'page' }), 'content type text/html')
    expect(await api.read('custom/count')).toBe(0)
    expect(await api.put('custom/write', { Text: 'second' })).toMatchObject({
      status: 201,
      body: 2,
    })
    expect((await api.get('notes')).status).toBe(401)
  })

  test('OpenAPI has the endpoints that the caller may call', async () => {
    const { paths } = await api.read('openapi.json')
    expect(paths['/api/custom/echo/{kind}/{id}'].post).toMatchObject({
      summary: 'Says it back',
      parameters: [{ name: 'kind', in: 'path' }, { name: 'id' }],
    })
    expect(paths).not.toHaveProperty(['/api/custom/approve'])
    const granted = await api.as({ permissions: ['Approve'] }).read('openapi.json')
    expect(granted.paths).toHaveProperty(['/api/custom/approve'])
  })
})
