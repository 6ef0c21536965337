import { ForbiddenKey } from '../../common/expressions/operators.js'
import type { CommandAnswer, CommandMessage, FieldError } from '../../common/protocol.js'
import type { Member, Wire } from '../../common/state/state-type.js'
import type { CompiledCommand, ContextChain } from '../compiled-page.js'
import { storeDownloads } from '../files/downloads.js'
import type { Unlocked } from '../state/locks.js'
import { PageState, type Posted } from '../state/page-state.js'
import { Restorer } from '../state/restore.js'
import type { Snapshot } from '../state/snapshot.js'
import { locateErrors } from '../validation/locate-errors.js'
import { validate } from '../validation/validate.js'
import { extrasOf } from './answer-extras.js'
import { checkArguments } from './arguments.js'
import { pathTo } from './command-path.js'
import { CommandSite } from './command-site.js'
import type { Exchange } from './exchange.js'
import { outdated, Refusal } from './refusals.js'

const NO_PARAMETERS = { kind: 'tuple', items: [] } as const

type Accepted = PostedCommand | undefined

/** A postback that has passed every check, and the steps that `postBack` takes with it. */
export class PostedCommand {
  /** Refuses all that can be refused, and runs none of the app's code. Gives nothing on a cache miss. */
  static accept(message: CommandMessage, exchange: Exchange): Accepted | Promise<Accepted> {
    const { context, page, visitor } = exchange
    const { limits } = context.application
    const command = page.compiled.commands.get(message.command)
    if (!command || message.shape !== page.compiled.shape) throw outdated()

    const site = new CommandSite(pathTo(command.frames, message.items, limits.depth), exchange)
    const state = new PageState(context, page.compiled, visitor.owner)
    const { args = [] } = message
    checkArguments(command.args ?? NO_PARAMETERS, [], args, limits)
    const unlocked = state.locks.open(command.args ?? NO_PARAMETERS, args)
    unlocked(() => state.proofs.verify(command.args ?? NO_PARAMETERS, args))
    const acceptWith = (cached: Snapshot | undefined) => {
      const posted = state.receive(message, cached)
      if (posted) context.tracers.state({ cached, posted: posted.wire })
      return posted && new PostedCommand(exchange, command, site, args, unlocked, state, posted)
    }
    const cached = state.lookUp(message)
    return cached instanceof Promise ? cached.then(acceptWith) : acceptWith(cached)
  }

  private constructor(
    private readonly exchange: Exchange,
    private readonly command: CompiledCommand,
    private readonly site: CommandSite,
    private readonly args: readonly Wire[],
    private readonly withArgsUnlocked: Unlocked,
    private readonly state: PageState,
    private readonly posted: Posted,
  ) {}

  async restoreState(viewModel: object): Promise<void> {
    this.state.restore(viewModel, this.posted, this.#isPosted)
    await this.site.holdPostedItems(viewModel)
  }

  findDataContext(viewModel: object): Promise<ContextChain> {
    return this.site.locate(viewModel)
  }

  async validate(chain: ContextChain): Promise<void> {
    const { context, page } = this.exchange
    const target = await this.command.validationTarget?.(chain, this.exchange)
    if (target == null) return
    context.modelState.validationTarget = target
    const subject = {
      type: page.compiled.state,
      root: chain.root,
      target,
      isPosted: this.#isPosted,
      user: context.user,
    }
    for (const error of await validate(subject, context.scope)) context.modelState.add(error)
    context.failOnInvalidModelState()
  }

  /** Gives what the command returned. */
  async run(chain: ContextChain): Promise<unknown> {
    const { command, exchange } = this
    const restorer = new Restorer(this.state.links, this.#isPosted)
    const args = this.withArgsUnlocked(() =>
      restorer.value(command.args ?? NO_PARAMETERS, this.args),
    ) as unknown[]
    const run = () => command.run(chain, exchange, args).catch(refuseForbiddenKey)
    const outcome = await exchange.context.filters.aroundCommand(
      { name: command.binding, args },
      run,
    )
    return outcome?.returned
  }

  async answerWith(viewModel: object, returned: unknown): Promise<CommandAnswer> {
    const { exchange } = this
    const { modelState, returnedFiles } = exchange.context
    const downloads = await storeDownloads(exchange, returnedFiles)
    const extras = await extrasOf(this.command, returned, viewModel, exchange)
    const { wire, ...changes } = this.state.changesSince(this.posted, viewModel)
    const errors = modelState.isValid ? undefined : this.errorsIn(wire)
    return { ...changes, ...downloads, ...extras, errors }
  }

  /** By default in the state as it was posted, which is what the browser keeps if the command fails. */
  errorsIn(wire: Wire = this.posted.wire): FieldError[] {
    const { context, page } = this.exchange
    const state = { type: page.compiled.state, wire, links: this.state.links }
    return locateErrors(context.modelState.errors, state)
  }

  readonly #isPosted = ({ name, posted }: Member): boolean =>
    posted === undefined || (posted === 'inPath' && this.command.pathMembers.includes(name))
}

function refuseForbiddenKey(error: unknown): never {
  throw error instanceof ForbiddenKey ? new Refusal('malformed', error.message) : error
}
