import type { AppSymbol } from '../app/app-symbols.js'
import { messageTypeOf, type SubscriptionSite } from '../authoring/subscription-site.js'
import { arrayCode, js, literal, objectCode, ownResource, print, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import { controlMisused } from '../diagnostics/view.js'
import type { Model } from '../state/model.js'
import type { ValueType } from '../typescript/value-type.js'
import { serverDialect } from './dialects.js'
import { shortHash } from './hash.js'
import type { Page, Position } from './page.js'
import { contextOf, guardsOf, serverBranchesAt } from './server-conditions.js'
import { TypeTable } from './type-table.js'

/** Enters a subscription in the server's table, and gives what the browser has to know of it. */
export function declareSubscription(site: SubscriptionSite, position: Position): Code {
  const { page, fragment } = position
  const { span } = site.received.binding.expression
  const channels = channelsOf(site.message, page)
  if (channels.length === 0) {
    const hint = "Declare it once, as in `export const changed = new Channel<Task>('tasks')`."
    page.round.report(span, controlMisused('The app exports no channel of this type.', hint))
  }

  // What a command does not take is not sent.
  const isTaken = site.received.lowered.parameters.length > 0 && site.message.category !== 'nothing'
  const message = isTaken ? page.models.value(site.message, span, 'The message') : undefined
  const shape = message ? shapeOf(message, page) : ''
  const branches = serverBranchesAt(position)
  const id = shortHash(
    page.round.view.file.path,
    site.message.text,
    shape,
    contextOf(branches, page),
  )

  const entry = objectCode({
    channels: arrayCode(channels.map((channel) => (dialect) => dialect.appValue(channel))),
    shape: literal(shape),
    message: message && page.types.codeOf(message),
    guards: guardsOf(branches, page),
  })
  page.subscriptions.set(id, print(entry, serverDialect(page)))

  const grant = ownResource(
    js`${own('server/live/grants', 'grantSubscription')}($r.context, ${literal(id)}, ${site.topic.parts.code})`,
  )
  return js`($s) => (${objectCode({
    grant,
    message: message && fragment.types.codeOf(message),
  })})`
}

/** A process has to know how to encode a channel's messages before it has rendered any page. */
function channelsOf(message: ValueType, { round }: Page): AppSymbol[] {
  const symbols = round.app.symbolsIn(round.view.file.path)
  // The app's exports were read by another program than the view, which has other objects for types.
  const isIt = (type: ValueType | undefined) =>
    type?.text === message.text && type.declaration?.file === message.declaration?.file
  const values = symbols.names
    .flatMap((name) => symbols.find(name))
    .filter(({ kind }) => kind === 'value')
  for (const { fileName } of values) round.view.modules.add(fileName)
  return values.filter((symbol) => isIt(messageTypeOf(symbol.type())))
}

/** Two views may want different getters of one class, and two deploys different members. */
function shapeOf(message: Model, page: Page): string {
  const types = new TypeTable('browser')
  const root = types.codeOf(message)
  const dialect = { ...serverDialect(page), imported: ({ name }: { name: string }) => name }
  return shortHash(print([root, types.declarations], dialect))
}
