import { ASSET_PATH, type CommandAnswer, type Resources } from '../../common/protocol.js'
import { encode } from '../../common/state/encode.js'
import { isEverSent } from '../../common/state/members.js'
import type { CompiledCommand } from '../compiled-page.js'
import { editionOf } from '../edition.js'
import { Locks } from '../state/locks.js'
import type { Exchange } from './exchange.js'
import { PageResources } from './resources.js'

/** What only some answers carry. It comes before the state is read, which a resource may change. */
export async function extrasOf(
  { result }: CompiledCommand,
  returned: unknown,
  viewModel: object,
  exchange: Exchange,
): Promise<Pick<CommandAnswer, 'result' | 'update'>> {
  const maxDepth = exchange.context.application.limits.depth
  // A filter may have handled a failure, and then nothing was returned.
  const wire =
    result && returned !== undefined
      ? encode(result, returned, { includes: isEverSent, maxDepth })
      : undefined
  if (result) new Locks(exchange.context).add(result, wire)
  return {
    result: wire,
    update: exchange.page.compiled.hasUpdatedParts
      ? await updateFor(viewModel, exchange)
      : undefined,
  }
}

/** Computes the page's resources again, for its elements with `PostBack.Update`. */
async function updateFor(viewModel: object, exchange: Exchange): Promise<CommandAnswer['update']> {
  const { context, page } = exchange
  const resources = new PageResources(context)
  await page.compiled.evaluate?.(viewModel, resources, exchange)
  const scripts = [...resources.shown]
    .flatMap((id) => page.files.scripts[id]?.entries ?? [])
    .map((entry) => context.request.baseUrl + ASSET_PATH + entry)
  return {
    resources: resources.sent as Resources,
    scripts,
    edition: editionOf(page, resources.shown),
  }
}
