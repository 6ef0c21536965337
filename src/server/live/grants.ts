import type { IncomingMessage } from 'node:http'
import type { Exchange } from '../pipeline/exchange.js'
import { outdated, Refusal } from '../pipeline/refusals.js'
import type { RequestContext } from '../request-context.js'
import { randomId } from '../security/random-id.js'
import { Visitor } from '../security/visitor.js'
import { Topic } from './channel.js'
import { mayHear } from './channel-permissions.js'
import { addressOf, channelNameIn } from './feed.js'

export interface Grant {
  /** Its entry in the page's table of subscriptions. */
  readonly id: string
  readonly address: string
  /** The page shows all that was published before this time. */
  readonly since: number
}

/** How far the clock of another process is taken to be off. */
const CLOCK_SKEW_MS = 1000
const THIS_PROCESS = randomId()

/** A page loads its data before it grants anything, and a message in between is one that it missed. */
export const arrivals = new WeakMap<IncomingMessage, number>()

const subject = (context: RequestContext): string => `subscription ${Visitor.of(context).owner}`

/** Made for each rendered `Subscription`: this visitor may hear this topic at this address. */
export function grantSubscription(context: RequestContext, id: string, topic: unknown): string {
  if (!(topic instanceof Topic)) return ''
  const { channels, shape } = context.match!.page!.compiled.subscriptions!.get(id)!
  if (!channels.some(({ channelName }) => channelName === topic.channelName)) {
    throw new Error(`The channel ${topic.channelName} has to be an exported constant of the app.`)
  }
  if (!mayHear(context, topic.channelName)) return ''
  const grant = [id, addressOf(topic, shape), arrivals.get(context.request) ?? 0, THIS_PROCESS]
  return context.application.keyring.seal(JSON.stringify(grant), subject(context))
}

export function openGrant({ context }: Exchange, sealed: string): Grant | undefined {
  const json = context.application.keyring.open(sealed, subject(context))
  if (!json) return undefined
  const [id, address, time, issuer] = JSON.parse(json) as [string, string, number, string]
  return { id, address, since: issuer === THIS_PROCESS ? time : time - CLOCK_SKEW_MS }
}

export const notGranted = (): Refusal =>
  new Refusal('not_shown', 'This subscription is not available to you.')

/** As for a static command, the conditions around it that read no viewmodel are tested again. */
export async function objectionTo(
  { id, address }: Grant,
  exchange: Exchange,
): Promise<Refusal | undefined> {
  const subscription = exchange.page.compiled.subscriptions?.get(id)
  if (!subscription) return outdated()
  if (!mayHear(exchange.context, channelNameIn(address))) return notGranted()
  for (const guard of subscription.guards) if (!(await guard(exchange))) return notGranted()
  return undefined
}
