import type { CommandAnswer, CommandMessage } from '../../common/protocol.js'
import { diff } from '../../common/state/diff.js'
import { encode } from '../../common/state/encode.js'
import type { Member, ObjectType, Wire, WireObject } from '../../common/state/state-type.js'
import type { Application } from '../application.js'
import { Proofs } from '../data-sets/proofs.js'
import { Refusal, refusingMisfits } from '../pipeline/refusals.js'
import type { RequestContext } from '../request-context.js'
import { checkPosted } from './check-posted.js'
import { Locks, type Unlocked } from './locks.js'
import { Restorer } from './restore.js'
import { describeLargestPart } from './largest-part.js'
import { Seals, type Secrets } from './seals.js'
import { Snapshot } from './snapshot.js'

/** State from the browser that has passed every check. */
export interface Posted {
  readonly wire: WireObject
  readonly snapshot: Snapshot
  readonly secrets: Secrets
  readonly unlocked: Unlocked
  readonly cachedId?: string
}

/** Room for the rest of the message, when the whole state has to be sent again. */
const ENVELOPE_BYTES = 256

const isSentFirst = ({ sent }: Member): boolean => sent === undefined || sent === 'first'
const isSentAgain = ({ sent }: Member): boolean => sent === undefined || sent === 'postBack'

/** One page's state on its way through one request. */
export class PageState {
  readonly links = new Map<object, object>()
  readonly proofs: Proofs
  readonly locks: Locks
  private readonly application: Application
  readonly #seals: Seals
  readonly #cacheKey: string

  constructor(
    context: RequestContext,
    private readonly page: { readonly state: ObjectType; readonly shape: string },
    owner: string,
  ) {
    const application = (this.application = context.application)
    this.proofs = new Proofs(context, page.state.name)
    this.locks = new Locks(context)
    this.#seals = new Seals(application.keyring, owner)
    this.#cacheKey = owner + page.shape
  }

  /** What the message's patch is based on. It is a promise only if Redis has to be asked. */
  lookUp({ stateId }: CommandMessage): Snapshot | undefined | Promise<Snapshot | undefined> {
    return stateId === undefined ? undefined : this.application.cache.get(this.#cacheKey, stateId)
  }

  /** Runs none of the app's code. Gives `undefined` if the cache lacks what the patch is based on. */
  receive({ state, stateId, patch }: CommandMessage, cached?: Snapshot): Posted | undefined {
    const { limits } = this.application
    if (state === undefined && cached === undefined) return undefined

    const snapshot = cached
      ? refusingMisfits(() => cached.patched(patch))
      : Snapshot.ofObjects(state!)
    const wire = snapshot.wire as WireObject
    checkPosted(this.page.state, wire, limits, 1, cached?.wire)
    // A state that a miss could not resend must be refused now, not once the command has run.
    if (!snapshot.fitsIn(this.#room)) {
      throw new Refusal(
        'too_large',
        `The state is too large to be posted within ${limits.bodyBytes} bytes (limits.bodyBytes).`,
      )
    }
    const unlocked = this.locks.open(this.page.state, wire)
    const secrets = unlocked(() => {
      this.proofs.verify(this.page.state, wire)
      return this.#seals.open(this.page.state, wire)
    })
    return { wire, snapshot, secrets, unlocked, cachedId: stateId }
  }

  restore(viewModel: object, posted: Posted, isPosted: (member: Member) => boolean): void {
    const restorer = new Restorer(this.links, isPosted, posted.secrets)
    posted.unlocked(() => restorer.populate(this.page.state, posted.wire, viewModel))
  }

  /** For a page's first response. */
  serialize(viewModel: object): { json: string; stateId: string } {
    const json = JSON.stringify(this.#encode(viewModel, isSentFirst, false))
    return { json, stateId: this.#remember(Snapshot.ofText(json)) }
  }

  /** For a command's answer. `wire` is the state as the browser will have it. */
  changesSince(posted: Posted, viewModel: object): CommandAnswer & { wire: Wire } {
    const wire = this.#encode(viewModel, isSentAgain, true)
    const comparison = { links: this.links, includes: isSentAgain }
    const patch = diff(this.page.state, posted.wire, wire, comparison)
    const stateId = this.#remember(posted.snapshot.patchedByServer(patch))
    if (posted.cachedId) this.application.cache.delete(this.#cacheKey, posted.cachedId)
    return { stateId, patch, wire }
  }

  #encode(viewModel: object, includes: (member: Member) => boolean, isLinked: boolean): Wire {
    const links = isLinked ? this.links : undefined
    const { depth: maxDepth, collectionLength: maxLength } = this.application.limits
    const wire = encode(this.page.state, viewModel, { includes, links, maxDepth, maxLength })!
    this.proofs.add(this.page.state, wire)
    this.#seals.seal(this.page.state, wire)
    this.locks.add(this.page.state, wire)
    return wire
  }

  get #room(): number {
    return this.application.limits.bodyBytes - ENVELOPE_BYTES
  }

  #remember(snapshot: Snapshot): string {
    const { cache, limits } = this.application
    if (!snapshot.fitsIn(this.#room)) {
      const { json } = snapshot
      throw new Error(
        `The state of ${this.page.state.name} is ${Buffer.byteLength(json)} bytes, too large to be ` +
          `posted back within ${limits.bodyBytes}. Its largest part is ` +
          `\`${describeLargestPart(JSON.parse(json) as Wire)}\`. Send less, or raise limits.bodyBytes.`,
      )
    }
    return cache.add(this.#cacheKey, snapshot)
  }
}
