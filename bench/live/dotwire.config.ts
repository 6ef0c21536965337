import { randomUUID } from 'node:crypto'
import { defineApp, type User } from 'dotwire'

const sessions = new Map<string | undefined, User>()

export default defineApp({
  middleware: [
    (request, response, next) => {
      let id = /session=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1]
      // Each browser that opens this page becomes a member.
      if (!id && request.path === '/members') {
        id = randomUUID()
        sessions.set(id, { id, name: `Member ${sessions.size}`, roles: [] })
        response.cookie('session', id, { httpOnly: true })
      }
      request.user = sessions.get(id)
      next()
    },
  ],
})
