import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { json } from 'node:stream/consumers'
import { applyPatch } from '../../../dist/common/state/patch.js'
import { Session } from '../../support/session.js'
import { Socket } from '../../support/socket.js'
import { messagesFor } from './app.js'
import { Mutator } from './mutator.js'

const bytesOf = (value) => Buffer.from(JSON.stringify(value))

/** One visitor who sends mutated messages, over HTTP and over a socket. */
export class Fuzzer {
  /** What became of each message, as `http tampered` or `frame closed 4400`. */
  outcomes = []
  faults = []
  #agent = new Agent({ keepAlive: true })
  #lastNumber = 1000

  static async open(url, seed) {
    // With the same cookie and secret, a seed gives the same seals too.
    const session = await Session.open(url, { cookie: `dotwire=${`${seed}`.padStart(20, '0')}` })
    return new Fuzzer(session, await Socket.open(session), new Mutator(seed))
  }

  constructor(session, socket, mutator) {
    Object.assign(this, { session, socket, mutator, firstState: session.state })
    this.messages = messagesFor(session, session.state)
  }

  async run(count) {
    for (let sent = 0; sent < count; sent++) {
      const way = this.mutator.below(20)
      if (way === 0) await this.#sendFrame()
      else await this.#sendMessage(way < 10 ? 'http' : 'socket')
    }
    this.#agent.destroy()
    await this.socket.close()
  }

  /** Those that the page has a use for, as they are. */
  async sendUnchanged() {
    const answers = []
    for (const message of this.messages) {
      const state = 'command' in message ? this.firstState : undefined
      answers.push(await this.#overHttp(bytesOf({ ...message, state })))
    }
    return answers
  }

  #mutatedMessage() {
    const { mutator, session, firstState } = this
    const message = mutator.pick(this.messages)
    const whole = 'call' in message ? message : { ...message, state: firstState }
    const roll = mutator.below(20)
    if (roll < 2) return mutator.bytes(bytesOf(whole))
    if (roll < 4) return bytesOf({ state: whole.state, ...mutator.json(message) })
    if ('args' in message) return bytesOf({ ...whole, args: mutator.json(message.args) })
    if (roll < 9) return bytesOf({ ...whole, state: mutator.json(firstState) })

    const patched = { ...message, stateId: session.stateId, patch: mutator.patchFor(session.state) }
    if (roll === 9) return mutator.bytes(bytesOf(patched))
    return bytesOf(roll === 10 ? mutator.json(patched) : patched)
  }

  async #sendMessage(way) {
    const body = this.#mutatedMessage()
    const answer = await (way === 'http' ? this.#overHttp(body) : this.#overSocket(body))
    const outcome = outcomeOf(answer)
    this.outcomes.push(`${way} ${outcome}`)
    if (answer.status >= 500) this.faults.push({ sent: body.toString(), answer })
    if (answer.stateId) await this.#follow(body, answer)
  }

  /** Mutations add up in the state, which has to stay one that the server takes back. */
  async #follow(body, answer) {
    const { session } = this
    const { state = session.state, stateId, patch } = JSON.parse(body)
    session.state = applyPatch(stateId ? applyPatch(state, patch) : state, answer.patch)
    const [touch] = this.messages
    const next = await this.#overSocket(bytesOf({ ...touch, state: session.state }))
    if (!next.stateId) this.faults.push({ sent: body.toString(), next })
    session.stateId = answer.stateId
  }

  async #overHttp(body) {
    const { url, headers, token } = this.session
    const all = {
      ...headers,
      'content-type': 'application/vnd.dotwire+json',
      'x-dotwire-token': token,
    }
    const post = request(url, { method: 'POST', agent: this.#agent, headers: all })
    const [response] = await once(post.end(body), 'response')
    return { status: response.statusCode, ...(await json(response)) }
  }

  async #overSocket(body) {
    const post = ++this.#lastNumber
    const head = `${JSON.stringify({ post, token: this.session.token })}\n`
    this.socket.ws.send(Buffer.concat([Buffer.from(head), body]), { binary: false })
    try {
      const frame = await this.socket.next(({ answer, declined }) => (answer ?? declined) === post)
      return { ...frame, ...frame.body }
    } catch (error) {
      if (typeof error.code !== 'number') throw error
      this.socket = await Socket.open(this.session)
      return { closed: error.code }
    }
  }

  /** Not every frame is answered, so a good one follows it. */
  async #sendFrame() {
    const { mutator, session, socket } = this
    const call = this.messages.at(-1)
    const head = mutator.pick([
      { subscribe: 1, grant: socket.grants[0] },
      { subscribe: 2, grant: socket.grants[0] },
      { unsubscribe: 1 },
      { shown: socket.grants[0] },
      { post: 1, token: session.token },
    ])
    const mutated = mutator.below(3) ? bytesOf(mutator.json(head)) : mutator.bytes(bytesOf(head))
    const body = Buffer.from('post' in head ? `\n${JSON.stringify(call)}` : '')
    socket.ws.send(Buffer.concat([mutated, body]), { binary: mutator.below(4) === 0 })

    const { closed, declined } = await this.#overSocket(bytesOf(call))
    if (declined) this.socket = await Socket.open(session)
    const code = declined ? (await socket.closed).code : closed
    this.outcomes.push(code ? `frame closed ${code}` : 'frame taken')
    for (const answer of socket.frames.splice(0)) {
      if (answer.status >= 500 || answer.error === 'server_error') {
        this.faults.push({ sent: mutated.toString(), answer })
      }
    }
  }
}

function outcomeOf({ closed, declined, error, message, invalid, miss }) {
  if (closed) return `closed ${closed}`
  if (error === 'malformed') return message.startsWith('The request') ? 'bad envelope' : 'misfit'
  return error ?? (declined ? 'declined' : invalid ? 'invalid' : miss ? 'miss' : 'ran')
}
