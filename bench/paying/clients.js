// Open pages that pay an order as their script would, and check the answer. Each gives `pay(index)`.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import WebSocket from 'ws'
import { pageDataIn } from '../../test/support/session.js'
import { BROWSER_HEADERS, fetchHeaders, send } from '../browser-requests.js'

const decoder = new TextDecoder()

async function openDotwire(url, command) {
  const { text, headers } = await send(url)
  const page = pageDataIn(text)
  let { stateId } = page
  const { shape, token } = page
  return {
    token,
    cookie: headers['set-cookie'][0].split(';')[0],
    messageFor: (index) => JSON.stringify({ command, shape, items: [[index, index + 1]], stateId }),
    take(json, index) {
      const answer = JSON.parse(json)
      assert.equal(answer.patch?.orders[index].status, 'Paid', json)
      stateId = answer.stateId
    },
  }
}

export async function overHttp(url, command) {
  const page = await openDotwire(url, command)
  const headers = {
    ...fetchHeaders(url),
    cookie: page.cookie,
    'content-type': 'application/vnd.dotwire+json',
    'x-dotwire-token': page.token,
  }
  return {
    async pay(index) {
      headers['x-dotwire-id'] = `${Math.random()}`
      page.take((await send(url, headers, page.messageFor(index))).text, index)
    },
  }
}

export async function overSocket(url, command) {
  const page = await openDotwire(url, command)
  const headers = { ...BROWSER_HEADERS, origin: new URL(url).origin, cookie: page.cookie }
  const socket = new WebSocket(url.replace('http', 'ws'), 'dotwire', { headers })
  await once(socket, 'message')
  let takeAnswer
  socket.on('message', (data) => {
    const [head, body = head] = decoder.decode(data).split('\n')
    if (!('maxBytes' in JSON.parse(head))) takeAnswer(body)
  })
  return {
    async pay(index) {
      socket.send(
        `${JSON.stringify({ post: index, token: page.token })}\n${page.messageFor(index)}`,
      )
      page.take(await new Promise((resolve) => (takeAnswer = resolve)), index)
    },
    close: () => socket.terminate(),
  }
}

/** `use:enhance` posts the form, and then loads the page's data again. */
export function withSvelteKit(url) {
  const headers = fetchHeaders(url)
  const formHeaders = {
    ...headers,
    accept: 'application/json',
    'content-type': 'application/x-www-form-urlencoded',
    'x-sveltekit-action': 'true',
  }
  const dataUrl = `${url.replace('/?', '/__data.json?')}&x-sveltekit-invalidated=11`
  return {
    async pay(index) {
      assert.match((await send(url, formHeaders, `id=${index + 1}`)).text, /"type":"success"/)
      // Its format numbers each value once, so only the whole of it could tell which order is paid.
      assert.match((await send(dataUrl, headers)).text, /"Paid"/)
    },
  }
}
