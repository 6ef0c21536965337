import { beforeAll, describe, expect, test } from 'vitest'
import { appWith, asSystem } from './office.js'
import { apiOf, describeApi } from '../support/api.js'

const SOURCE = appWith(
  `model.entity(Message)
   model.entity(FriendRequest).addField('owningUserId', { readOnly: true })`,
  {
    'app/social.ts': `
      import { Column, Entity } from 'dotwire/entities'

      @Entity({ owned: true })
      export class Message {
        messageId = ''
        @Column({ owner: true }) receiverId: string | null = null
        content = ''
      }

      @Entity({ owned: true })
      export class FriendRequest {
        friendRequestId = ''
        @Column({ owner: true, createOnly: true }) receiverId!: string
        status = 'Pending'
      }`,
  },
)
SOURCE['dotwire.config.ts'] =
  `import { FriendRequest, Message } from './app/social.js'${SOURCE['dotwire.config.ts']}`

const PASSWORD = 'a long enough password'

describeApi("Xams's examples of several owners", SOURCE, (api, { app }) => {
  const people = {}

  beforeAll(async () => {
    const system = asSystem(api)
    const own = (entity) =>
      ['CREATE', 'READ', 'UPDATE', 'DELETE'].map((it) => `TABLE_${entity}_${it}_USER`)
    const permissions = [
      ...own('Message'),
      ...own('FriendRequest'),
      'TABLE_Message_ASSIGN_USER',
      'TABLE_FriendRequest_ASSIGN_SYSTEM',
    ]
    const role = await system.create('IdentityRole', { name: 'Member', permissions })
    const team = await system.create('IdentityTeam', { name: 'Everyone', roles: [role.id] })
    for (const userName of ['sender', 'receiver', 'bystander']) {
      const { id } = await system.create('IdentityUser', {
        userName,
        password: PASSWORD,
        teams: [team.id],
      })
      const { token } = (await api.post('account/login', { userName, password: PASSWORD })).body
      people[userName] = { id, ...apiOf(app, { authorization: `Bearer ${token}` }) }
    }
  })

  describe('a message', () => {
    test.each(['sender', 'receiver'])(
      'can be read, updated and deleted by its %s, and by nobody else',
      async (name) => {
        const { sender, receiver, bystander } = people
        const message = await sender.create('messages', {
          receiverId: receiver.id,
          content: 'Hello',
        })
        const path = `messages/${message.messageId}`
        expect(message.owningUserId).toBe(sender.id)

        expect(await bystander.list('messages')).toEqual([])
        for (const answer of [
          bystander.get(path),
          bystander.patch(path, {}),
          bystander.delete(path),
        ])
          expect((await answer).status).toBe(404)

        expect(await people[name].list('messages')).toEqual([message])
        expect((await people[name].patch(path, { content: 'Edited' })).body.content).toBe('Edited')
        expect((await people[name].delete(path)).status).toBe(204)
      },
    )

    test('cannot go to a user who does not exist', async () => {
      expect(
        (await people.sender.post('messages', { receiverId: crypto.randomUUID() })).status,
      ).toBe(409)
    })
  })

  test('a friend request is always from its issuer, keeps its receiver, and is accepted by them', async () => {
    const { sender, receiver, bystander } = people
    const request = await sender.create('friend-requests', {
      receiverId: receiver.id,
      owningUserId: bystander.id,
    })
    const path = `friend-requests/${request.friendRequestId}`
    expect(request.owningUserId).toBe(sender.id)

    expect((await sender.patch(path, { receiverId: bystander.id })).status).toBe(400)
    expect((await bystander.patch(path, { status: 'Accepted' })).status).toBe(404)
    expect(
      (await receiver.patch(path, { status: 'Accepted', owningUserId: receiver.id })).body,
    ).toMatchObject({
      status: 'Accepted',
      owningUserId: sender.id,
      receiverId: receiver.id,
    })
  })
})
