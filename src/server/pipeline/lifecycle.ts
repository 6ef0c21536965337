import type { CommandMessage } from '../../common/protocol.js'
import type { Member } from '../../common/state/state-type.js'
import { storeDownloads } from '../files/downloads.js'
import { IViewModelLoader } from '../services/view-model-loader.js'
import { PageState } from '../state/page-state.js'
import { Restorer } from '../state/restore.js'
import { locateErrors } from '../validation/locate-errors.js'
import { validate } from '../validation/validate.js'
import { extrasOf } from './answer-extras.js'
import { checkArguments } from './arguments.js'
import { pathTo } from './command-path.js'
import { CommandSite } from './command-site.js'
import type { Exchange } from './exchange.js'
import { runHooks } from './hooks.js'
import { outdated } from './interruptions.js'
import { renderPage } from './render.js'
import { sendHtml } from './responses.js'

const NO_PARAMETERS = { kind: 'tuple', items: [] } as const

export async function loadPage(exchange: Exchange): Promise<void> {
  const { context, page, visitor } = exchange
  const viewModel = await createViewModel(exchange)

  await runHooks('init', viewModel, exchange)
  await exchange.completed('InitCompleted')
  await runHooks('load', viewModel, exchange)
  await exchange.completed('LoadCompleted')
  await runHooks('preRender', viewModel, exchange)
  await exchange.completed('PreRenderCompleted')
  await context.filters.raise('onViewModelSerializing')

  const state = new PageState(context.application, page.compiled, visitor.owner)
  const html = await renderPage(viewModel, state, exchange)
  sendHtml(context.response, html)
  await exchange.completed('OutputRendered')
  await context.filters.raise('onPageRendered')
}

export async function postBack(exchange: Exchange, message: CommandMessage): Promise<void> {
  const { context, page, visitor } = exchange
  const { modelState } = context

  // Everything that can be refused is, before any of the app's code runs.
  const command = page.compiled.commands.get(message.command)
  if (!command || message.shape !== page.compiled.shape) throw outdated()
  const { depth } = context.application.limits
  const site = new CommandSite(pathTo(command.frames, message.items, depth), exchange)
  const parameters = command.args ?? NO_PARAMETERS
  checkArguments(parameters, [], message.args ?? [], depth)
  const state = new PageState(context.application, page.compiled, visitor.owner)
  state.proofs.verify(parameters, message.args ?? [])
  const posted = state.receive(message)
  if (!posted) return exchange.answer({ miss: true })

  const isPosted = ({ name, posted }: Member) =>
    posted === undefined || (posted === 'inPath' && command.pathMembers.includes(name))
  const errorsIn = (wire: unknown) =>
    locateErrors(modelState.errors, { type: page.compiled.state, wire, links: state.links })

  await exchange.answeringErrors(
    () => errorsIn(posted.wire),
    async () => {
      const viewModel = await createViewModel(exchange)
      await runHooks('init', viewModel, exchange)
      await exchange.completed('InitCompleted')

      state.restore(viewModel, posted, isPosted)
      await site.holdPostedItems(viewModel)
      await context.filters.raise('onViewModelDeserialized')
      await exchange.completed('ViewModelDeserialized')
      await runHooks('load', viewModel, exchange)
      await exchange.completed('LoadCompleted')

      const chain = await site.locate(viewModel)
      const target = await command.validationTarget?.(chain, exchange)
      if (target != null) {
        modelState.validationTarget = target
        const subject = { type: page.compiled.state, root: viewModel, target, isPosted }
        for (const error of await validate(subject, context.scope)) modelState.add(error)
        context.failOnInvalidModelState()
      }
      const args = new Restorer(state.links, isPosted).value(parameters, message.args ?? [])
      const action = { name: command.binding, args: args as unknown[] }
      const run = () => command.run(chain, exchange, action.args)
      const { returned } = (await context.filters.aroundCommand(action, run)) ?? {}
      await exchange.completed('CommandExecuted')

      await runHooks('preRender', viewModel, exchange)
      await exchange.completed('PreRenderCompleted')
      await context.filters.raise('onViewModelSerializing')
      const downloads = await storeDownloads(exchange, context.returnedFiles)
      const extras = await extrasOf(command, returned, viewModel, exchange)
      const { wire, ...changes } = state.changesSince(posted, viewModel)
      await exchange.completed('ViewModelSerialized')
      exchange.answer({
        ...changes,
        ...downloads,
        ...extras,
        errors: modelState.isValid ? undefined : errorsIn(wire),
      })
      await exchange.completed('OutputRendered')
      await context.filters.raise('onPageRendered')
    },
  )
}

async function createViewModel(exchange: Exchange): Promise<object> {
  const { context, page } = exchange
  await exchange.completed('ViewInitialized')

  const type = page.compiled.state.class
  const loader = context.scope.resolve<IViewModelLoader>(IViewModelLoader)
  const viewModel = type ? await loader.create(type, context) : {}
  if (type) context.releaseViewModel = () => loader.dispose(viewModel, context)
  context.root = viewModel
  await context.filters.adopt(viewModel)
  await context.filters.raise('onPageInitialized')
  await context.filters.raise('onViewModelCreated')
  await exchange.completed('ViewModelCreated')
  return viewModel
}
