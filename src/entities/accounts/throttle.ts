import { isIPv6 } from 'node:net'
import { ENTITY_TEXTS } from '../../common/texts/entity-texts.js'
import type { RequestContext } from '../../server/request-context.js'
import { HttpError } from '../rest/problems.js'
import { normalized } from './directory.js'
import { digestOf } from '../../server/security/digest.js'
import type { Sessions } from './sessions.js'

const WINDOW_SECONDS = 60

/** Failures in one window. */
const MOST_BY_NAME_AT_ADDRESS = 10
const MOST_BY_NAME = 30
const MOST_BY_ADDRESS = 60

/** One subscriber has a whole /64. */
function networkOf(address = ''): string {
  const [bare = ''] = address.split('%')
  if (!isIPv6(bare) || bare.includes('.')) return bare.replace(/^::ffff:/i, '')
  const [head = [], tail = []] = bare.split('::').map((part) => part.split(':').filter(Boolean))
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail]
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':')
}

/** A digest, since people type their passwords where the name belongs. */
export const sourceOf = ({ request }: RequestContext, name: string): string =>
  digestOf(`${networkOf(request.ip)} ${normalized(name)}`)

/**
 * Runs a check of a password, unless too many have failed. Each counts before it runs, so that
 * guessing in parallel gains nothing. Guesses from elsewhere never shut out an address that the name
 * has signed in from.
 */
export async function throttled<Result>(
  context: RequestContext,
  sessions: Sessions,
  name: string,
  check: () => Result | Promise<Result>,
): Promise<Result> {
  const { rates } = context.application.backplane
  const source = sourceOf(context, name)
  const counted: string[] = []
  const admits = (subject: string, limit: number) => {
    counted.push(`sign-in ${subject}`)
    return rates.admits(`sign-in ${subject}`, limit, WINDOW_SECONDS * 1000)
  }
  const isAdmitted =
    (await admits(`source ${source}`, MOST_BY_NAME_AT_ADDRESS)) &&
    (await admits(`address ${networkOf(context.request.ip)}`, MOST_BY_ADDRESS)) &&
    ((await admits(`name ${digestOf(normalized(name))}`, MOST_BY_NAME)) ||
      (await sessions.hasComeFrom(source)))
  if (!isAdmitted) {
    context.response.setHeader('Retry-After', WINDOW_SECONDS)
    throw new HttpError(429, 'too_many_attempts', ENTITY_TEXTS.SignInThrottled)
  }

  const result = await check()
  if (result) for (const key of counted) await rates.refund(key)
  return result
}
