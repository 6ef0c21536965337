import type { CommandMessage } from '../../common/protocol.js'
import { IViewModelLoader } from '../services/view-model-loader.js'
import { PageState } from '../state/page-state.js'
import type { Exchange } from './exchange.js'
import { runHooks } from './hooks.js'
import { PostedCommand } from './posted-command.js'
import { renderPage } from './render.js'
import { sendHtml } from './responses.js'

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

  const state = new PageState(context, page.compiled, visitor.owner)
  const html = await renderPage(viewModel, state, exchange)
  sendHtml(context, html)
  await exchange.completed('OutputRendered')
  await context.filters.raise('onPageRendered')
}

export async function postBack(exchange: Exchange, message: CommandMessage): Promise<void> {
  const { filters, tracers } = exchange.context
  const accepted = PostedCommand.accept(message, exchange)
  const command = accepted instanceof Promise ? await accepted : accepted
  if (!command) return exchange.answer({ miss: true })

  await exchange.answeringErrors(
    () => command.errorsIn(),
    async () => {
      const viewModel = await createViewModel(exchange)
      await runHooks('init', viewModel, exchange)
      await exchange.completed('InitCompleted')

      await command.restoreState(viewModel)
      await filters.raise('onViewModelDeserialized')
      await exchange.completed('ViewModelDeserialized')
      await runHooks('load', viewModel, exchange)
      await exchange.completed('LoadCompleted')

      const dataContext = await command.findDataContext(viewModel)
      await command.validate(dataContext)
      tracers.begin('command')
      const returned = await command.run(dataContext)
      await exchange.completed('CommandExecuted')

      await runHooks('preRender', viewModel, exchange)
      await exchange.completed('PreRenderCompleted')
      await filters.raise('onViewModelSerializing')
      const answer = await command.answerWith(viewModel, returned)
      await exchange.completed('ViewModelSerialized')
      exchange.answer(answer)
      await exchange.completed('OutputRendered')
      await filters.raise('onPageRendered')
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
