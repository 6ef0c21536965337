import type { Download } from '../../common/files.js'
import {
  MESSAGE_TYPE,
  SENDING_HEADER,
  TOKEN_HEADER,
  type Answer,
  type Failure,
  type Message,
} from '../../common/protocol.js'
import { isObject } from '../../common/objects.js'
import { raise } from '../events.js'
import { navigation } from '../navigation.js'
import { page } from '../page.js'
import { translated } from '../translated.js'
import { Failed, Redirected } from './endings.js'

export type Reply = Pick<Response, 'ok' | 'status' | 'redirected' | 'url' | 'json'>

interface Post {
  readonly method: 'POST'
  readonly headers: Record<string, string>
  readonly body: string
}

/** A page with a socket, or one that shows whether it is online, wraps this. */
export const carrier = { fetch: (url: string, post: Post): Promise<Reply> => fetch(url, post) }

/** Sends a message at most twice, and again only if the server says that it ran nothing. */
export async function send(message: Message): Promise<Exclude<Answer, Failure>> {
  let answer = await post(message)
  if ('error' in answer && answer.token) {
    page.token = answer.token
    answer = await post(message)
  }
  if ('error' in answer) throw new Failed(answer)
  if ('redirect' in answer) leaveFor(answer.redirect, answer.replace)
  if ('downloads' in answer) (answer.downloads as Download[]).forEach(download)
  return answer
}

function download({ query, isInline }: Download): void {
  const link = Object.assign(document.createElement('a'), { href: page.url, search: query })
  // Either way, not even an error can take the place of the page.
  if (isInline) link.target = '_blank'
  else link.download = ''
  link.click()
}

export const NO_ANSWER = 'The server did not answer. Check the connection and try again.'
const MAY_HAVE_RUN = 'The connection broke, and the command may have run. Check before you retry.'

async function post(message: Message): Promise<Answer> {
  const { count } = navigation
  // Only a message that never left is safe to repeat, and `fetch` does not say whether it did.
  const noAnswer = navigator.onLine ? MAY_HAVE_RUN : NO_ANSWER
  const response = await carrier
    .fetch(page.url, {
      method: 'POST',
      headers: {
        'content-type': MESSAGE_TYPE,
        [TOKEN_HEADER]: page.token,
        [SENDING_HEADER]: `${Math.random()}`,
      },
      body: JSON.stringify(message),
    })
    .catch(() => {
      throw new Failed({ message: noAnswer })
    })

  const answer: unknown = await response.json().catch(() => undefined)
  // The user has asked for another page since, and no redirect may take its place.
  if (navigation.count !== count) throw new Redirected()
  // Middleware in front of the app may answer instead, for one with its sign-in page.
  if (response.redirected && !answer) leaveFor(response.url)
  if (isObject(answer) && (response.ok || (answer['error'] && answer['message']))) return answer
  const { status } = response
  // The answer broke off. If that was after a 102, Chromium makes up an empty 200.
  if (status === 200 && !answer) throw new Failed({ message: MAY_HAVE_RUN })
  // A proxy gives these two for a server that died in the command, or that is still running it.
  const text = [502, 504].includes(status)
    ? `${translated(MAY_HAVE_RUN)} ({0})`
    : translated('The server could not complete the request ({0}).')
  throw new Failed({ message: text.replace('{0}', `${status}`) })
}

function leaveFor(url: string, replace = false): never {
  raise('redirect', { url, replace })
  navigation.leaveFor(url, replace)
  throw new Redirected()
}
