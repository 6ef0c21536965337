import { expect, test } from 'vitest'
import { describeApi, fresh } from '../support/api.js'
import { appWith, entity, expectFault, expectLogged, mailsOf } from './support.js'

const note = (text) => `await db.insert('Note', { Text: ${text} })`

const MODEL = {
  entities: [
    entity('Note', { Text: { isUnique: true } }),
    entity(
      'Order',
      {
        Name: 'string',
        Price: 'decimal',
        Count: 'long',
        Total: 'decimal',
        Secret: { serverOnly: true },
      },
      {
        'Pre Create': `
          const { data } = context.commandArgs
          if (args.hasValue('count') && typeof data.Count === 'number') data.Total = data.Price * data.Count
          args.setValue('Secret', context.currentUser.userName ?? 'nobody')
          if (data.Name === 'bug') data.Name.nothing.more
          if (data.Name === 'typo') data.Nmae = 1
          if (data.Name === 'huge') data.Count = 2 ** 60
          if (data.Name === 'round') data.Total = data.Price * 2
          if (data.Name === 'next') data.Count += 1n`,
        'Post Create': `
          const { Name, Secret } = args.data
          ${note('`${Name} by ${Secret}`')}
          await context.emailSender.sendHtmlAsync('a@example.com', Name + '\\nBcc: b', '<p>Hi</p>')
          if (Name.startsWith('refuse')) globalError = 'Not today.'
          if (Name.startsWith('throw')) throw new Error('Never.')
          if (Name.startsWith('forget')) db.insert('Note', { Text: Name + ' by nobody' })
          if (Name.startsWith('catch'))
            await db.insert('Note', { Text: Name + ' by nobody' }).catch(() => db.insert('Note', { Text: Name + ' caught' }))`,
        'Pre Update': `args.removeValue('Price')`,
        'Post Update': `await db.update('Order', { Id: args.entityId, Count: args.data.Count + 1 })`,
        'Pre Delete': `if (!context.currentUser.isInRole('boss')) globalError = 'Ask the boss.'`,
        'Post Delete': `context.logWarning([args.commandName, args.entityName, args.data.Name, await db.get('Order', args.entityId)])`,
      },
    ),
    entity(
      'Ticket',
      { Code: 'string', IsClosed: 'boolean' },
      {
        'Pre Create': `args.data.Code += '!'`,
        'Replace Create': `
          if (args.data.Code === 'none!') return
          return (await db.insert('Ticket', { Code: 'T-' + args.data.Code })).Id`,
        'Replace Update': `await db.update('Ticket', { ...args.data, Code: args.data.Code.toUpperCase() })`,
        'Replace Delete': `await db.update('Ticket', { Id: args.entityId, IsClosed: true })`,
      },
    ),
  ],
}

const FLUENT = `(model) => {
  const script = 'return (await db.insert("Draft", args.data)).Id'
  const access = { read: 'public', create: () => ({ isOpen: true }) } as const
  model
    .entity('Draft', { access, interceptors: [{ action: 'create', stage: 'replace', script }] })
    .field('id', { type: 'guid', key: true })
    .field('isOpen', { type: 'boolean' })
}`

describeApi('interceptors', appWith(MODEL, { interceptorSeconds: 60 }, FLUENT), (api, { app }) => {
  const notesOf = async (name) =>
    (await api.list('notes', { pageSize: 100 }))
      .map((it) => it.text)
      .filter((it) => it.startsWith(`${name} `))
  const countOf = async (name) => (await api.list('orders', { filter: `name=${name}` })).length

  test('Pre changes the row, and Post sees it and writes others', async () => {
    const name = fresh('order')
    const order = await api.as({ name: 'ann' }).create('orders', { name, price: 2.5, count: 3 })
    expect(order.total).toBe('7.5')
    expect(await notesOf(name)).toEqual([`${name} by ann`])
    const mail = { to: 'a@example.com', subject: `${name} Bcc: b`, body: '<p>Hi</p>', isHtml: true }
    await expect.poll(() => mailsOf(app)).toContainEqual(mail)
  })

  test.each([
    ['refuse', 400, 'Not today.'],
    ['throw', 400, 'Never.'],
    ['forget', 409, 'Text'],
  ])(
    'a Post that fails (%s) undoes the row, its own writes and its mail',
    async (name, status, text) => {
      const { body } = await api.post('orders', { name })
      expect(body).toMatchObject({ status, detail: expect.stringContaining(text) })
      expect([await countOf(name), await notesOf(name)]).toEqual([0, []])
      const later = await api.create('orders', { name: fresh('later') })
      await expectLogged(app, `${later.name} Bcc`)
      expect(app.output).not.toContain(`${name} Bcc`)
    },
  )

  test('one refused row undoes a bulk, with the mails of the others', async () => {
    const { status } = await api.post('orders/bulk', [{ name: 'first' }, { name: 'refuse 2' }])
    expect([status, await countOf('first'), await notesOf('first')]).toEqual([400, 0, []])
    expect(app.output).not.toContain('first Bcc')
  })

  test('a script can catch a refused write and go on', async () => {
    await api.create('orders', { name: 'catch' })
    expect(await notesOf('catch')).toEqual(['catch by nobody', 'catch caught'])
  })

  test.each([
    [{ name: 'bug' }, 'The Pre Create interceptor of Order failed: TypeError in line 5'],
    [{ name: 'typo' }, 'Order has no property Nmae'],
    [{ name: 'huge' }, 'which has lost digits'],
    [{ name: 'round', price: '0.12345678901234567891' }, 'more digits than a number keeps'],
  ])('%o is a fault for the log', async (row, text) => {
    await expectFault(app, api.post('orders', row), text)
    expect(await countOf(row.name)).toBe(0)
  })

  test('numbers beyond a double pass through unharmed', async () => {
    const price = '12345678901234567890.123456789'
    const order = await api.create('orders', { name: 'next', price, count: '9007199254740993' })
    expect(order).toMatchObject({ price, count: '9007199254740994' })
  })

  test('removeValue keeps what is stored, and a write of its own row does not set a script off again', async () => {
    const { id } = await api.create('orders', { name: fresh('order'), price: 1, count: 1 })
    await api.patch(`orders/${id}`, { price: 2, count: 5 })
    expect(await api.read(`orders/${id}`)).toMatchObject({ price: '1', count: '6' })
  })

  test('deleting asks Pre and tells Post', async () => {
    const { id } = await api.create('orders', { name: 'doomed' })
    expect((await api.delete(`orders/${id}`)).body.detail).toBe('Ask the boss.')
    expect((await api.as({ roles: ['boss'] }).delete(`orders/${id}`)).status).toBe(204)
    await expectLogged(app, JSON.stringify('["Delete","Shop.Order","doomed",null]').slice(1, -1))
  })

  test('Replace writes in place of the command', async () => {
    const { id, code } = await api.create('tickets', { code: 'a' })
    expect([code, (await api.list('tickets')).length]).toEqual(['T-a!', 1])
    expect((await api.patch(`tickets/${id}`, { code: 'b' })).body.code).toBe('B')
    expect((await api.delete(`tickets/${id}`)).status).toBe(204)
    expect(await api.read(`tickets/${id}`)).toMatchObject({ code: 'B', isClosed: true })
    await expectFault(app, api.post('tickets', { code: 'none' }), 'for Create return its Id')
  })

  test("the row that a Replace creates has to meet the caller's policy", async () => {
    const user = api.as({ id: 1 })
    expect((await user.post('drafts', { isOpen: false })).status).toBe(403)
    await user.create('drafts', { isOpen: true })
    expect(await api.list('drafts')).toMatchObject([{ isOpen: true }])
  })

  test('many operations at once all finish, though their scripts set off others', async () => {
    const codes = Array.from({ length: 12 }, () => fresh('c'))
    const tickets = await Promise.all(codes.map((code) => api.create('tickets', { code })))
    const answers = await Promise.all(tickets.map(({ id }) => api.delete(`tickets/${id}`)))
    expect(answers.map(({ status }) => status)).toEqual(codes.map(() => 204))
  })
})
