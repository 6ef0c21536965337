import { BrowserExport, Field, type Behavior, type Option } from '../authoring/output.js'
import { SubscriptionSite } from '../authoring/subscription-site.js'
import { Command, Value } from '../authoring/value.js'
import { arrayCode, js, literal, objectCode, print, type Code } from '../code/code.js'
import { withoutOrigins } from '../code/origins.js'
import { declareCommand } from './commands.js'
import { browserDialect } from './dialects.js'
import type { Position } from './page.js'
import { declareSubscription } from './subscriptions.js'

/** A behaviour as the emitter has it, where an option may be code already. */
export interface Wiring extends Omit<Behavior, 'options' | 'kind'> {
  readonly options: Readonly<Record<string, Option | { readonly code: Code }>>
}

/**
 * Puts a node's behaviours into the browser module, under a text that reads like a Knockout
 * binding, and gives that text. The browser looks the text up; it never evaluates it.
 */
export function dataBind(wirings: readonly Wiring[], position: Position): string {
  const { page, fragment } = position
  const entries = wirings.map(({ handler, options }) => {
    const codes = Object.entries(options).map(
      ([name, option]) => [name, optionCode(option, position)] as const,
    )
    return arrayCode([optionCode(handler, position)!, objectCode(Object.fromEntries(codes))])
  })
  const printed = print(arrayCode(entries), browserDialect(position))
  // Without origins, bindings that are written alike share one entry.
  const code = page.mapsBrowserCode ? printed : withoutOrigins(printed)
  // It may have to fit into a comment.
  const readable = wirings
    .map(describe)
    .join(', ')
    .replace(/\s+/g, ' ')
    .replace(/-(?=-)/g, '- ')
    .replace(/-$/, '- ')

  for (let count = 1; ; count++) {
    const text = count === 1 ? readable : `${readable} /* ${count} */`
    const known = page.dataBinds.get(text)
    if (known?.code === code && known.fragment === fragment) return text
    if (known) continue
    page.dataBinds.set(text, { code, fragment })
    fragment.bindings.push(`${literal(text)}: ${code}`)
    return text
  }
}

function optionCode(option: Wiring['options'][string], position: Position): Code | undefined {
  if (option === undefined) return undefined
  if (option instanceof Value) return js`($s) => ${option.parts.code}`
  if (option instanceof Field) return js`($s) => [${option.value.parts.lowered!.place!}]`
  if (option instanceof Command) return declareCommand(option, position)
  if (option instanceof SubscriptionSite) return declareSubscription(option, position)
  if (option instanceof BrowserExport) return (dialect) => dialect.imported(option.from)
  return typeof option === 'object' && option ? option.code : literal(option)
}

function describe({ label, options }: Wiring): string {
  const subjects = Object.values(options).flatMap((option) => {
    if (option instanceof Command) return option.binding.text
    const value = option instanceof Field ? option.value : option
    return value instanceof Value && value.timing !== 'constant' ? value.parts.label : []
  })
  const subject = subjects[0] || 'true'
  // A hand-written binding has no label: its text names its own handlers.
  return `${label && `${label}: `}${subject.replace(/(?<=^.{80}).+/su, '…')}`
}
