import { SET_COOKIES_HEADER, type AnswerFrame } from '../../common/live-protocol.js'
import { TOKEN_HEADER } from '../../common/protocol.js'
import { defineBinding } from '../binding.js'
import { carrier, type Reply } from '../commands/transport.js'
import { doubtServer } from './online.js'
import { nextNumber, PageSocket } from './page-socket.js'

/** Nothing if the server has declined the post. */
type Outcome = [head: Omit<AnswerFrame, 'answer'>, body: string] | undefined

/** As an answer over HTTP that breaks off, so the user hears that the command may have run. */
const BROKEN: Outcome = [{ status: 200 }, '']

/** Room for a frame's head. */
const HEAD_BYTES = 256

const posts = new Map<number, (outcome: Outcome) => void>()
let socket: PageSocket | undefined

/** Sends the page's postbacks and static calls over its socket, whenever that is open. */
export const socketPostBacks = /* @__PURE__ */ defineBinding<object, Node>((_, __, scope) => {
  if (!socket) {
    const { fetch: overHttp } = carrier
    carrier.fetch = async (url, init) =>
      (await overSocket(url, init.headers[TOKEN_HEADER]!, init.body)) ?? overHttp(url, init)
  }
  // They may have run, so they are not sent again.
  const closed = () => posts.forEach((settle) => settle(BROKEN))
  scope.onDispose(closed)
  socket = PageSocket.join(scope, {
    received(frame, body) {
      if ('answer' in frame) posts.get(frame.answer)?.([frame, body])
      else if ('declined' in frame) posts.get(frame.declined)?.(undefined)
    },
    closed,
    lost: doubtServer,
  })
})

/** Gives nothing only if the message is certain not to have run. */
async function overSocket(url: string, token: string, body: string): Promise<Reply | undefined> {
  if (!socket!.isOpen || !fits(body, socket!.maxBytes - HEAD_BYTES)) return undefined
  const post = nextNumber()
  socket!.send({ post, token }, body)
  const answer = await new Promise<Outcome>((settle) => posts.set(post, settle))
  posts.delete(post)
  if (!answer) return undefined

  const [{ status, location, cookies }, text] = answer
  if (cookies) await fetchCookies(url, cookies)
  return {
    status,
    ok: status < 300,
    redirected: location !== undefined,
    url: new URL(location ?? '', url).href,
    json: async () => JSON.parse(text) as unknown,
  }
}

const fits = (text: string, bytes: number): boolean =>
  text.length * 3 <= bytes || new Blob([text]).size <= bytes

/** Before the answer counts, so that the page that a sign-in leads to has them. */
async function fetchCookies(url: string, body: string): Promise<void> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { [SET_COOKIES_HEADER]: '1' },
    body,
  })
  await response.text()
}
