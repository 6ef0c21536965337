import { remembered } from '../../common/remembered.js'
import { findName } from '../../common/strings.js'
import { propertyOf } from '../2-resolve/control-use.js'
import { controlMembersIn, isCommandKind } from '../2-resolve/syntax-trees.js'
import {
  constantOf,
  type BoundBinding,
  type PropertyValue,
  type Setting,
  type ViewElement,
} from '../2-resolve/view-tree.js'
import type { ForEvent, PostBackHandler, QueueSetting } from '../authoring/post-back.js'
import { Command } from '../authoring/value.js'
import { arrayCode, js, literal, objectCode, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import type { Report } from '../diagnostics/diagnostic.js'
import { didYouMean } from '../../common/suggest.js'
import { controlMisused } from '../diagnostics/view.js'

/** What the `PostBack` properties, and its control, ask of one command. */
export interface Policy {
  readonly concurrency: string | undefined
  readonly queue: string | undefined
  readonly debounce: number | undefined
  readonly handlers: readonly PostBackHandler[]
  readonly sendsResult: boolean
}

export class GivenCommand extends Command {
  constructor(
    readonly policy: Policy,
    ...command: ConstructorParameters<typeof Command>
  ) {
    super(...command)
  }
}

/** Where the view wrote a command. */
interface Site {
  readonly node: ViewElement
  readonly event: string
}

const HANDLERS = 'PostBack.Handlers'
const QUEUE_SETTINGS = 'PostBack.ConcurrencyQueueSettings'
const DEBOUNCE = 'PostBack.Debounce'

const eventOf = (property: string): string => property.replace(/^events\./i, '')

const appliesTo = ({ eventName }: ForEvent, events: readonly string[]): boolean =>
  eventName === undefined || findName(events, eventOf(eventName)) !== undefined

const commandsIn = (value: PropertyValue): BoundBinding[] =>
  value.kind === 'group'
    ? value.members.flatMap((member) => commandsIn(member.value))
    : value.kind === 'binding' && isCommandKind(value.binding.kind)
      ? [value.binding]
      : []

/** Reads the `PostBack` properties of a view's elements. */
export class Policies {
  readonly #sites = new Map<BoundBinding, Site>()
  readonly #parts = new Map<ViewElement, unknown>()

  constructor(
    private readonly report: Report,
    private readonly build: (part: ViewElement) => unknown,
  ) {}

  /** Call it before the element's content is expanded, since that may run the element's commands. */
  enter(node: ViewElement): void {
    const commands = [...node.properties.values(), ...node.events].flatMap(({ value }) =>
      commandsIn(value),
    )
    const events = commands.map(({ usage }) => eventOf(usage.property))
    commands.forEach((binding, i) => this.#sites.set(binding, { node, event: events[i]! }))

    const refuse = ({ span }: Pick<Setting, 'span'>, message: string, hint: string) =>
      this.report(span, controlMisused(message, hint))
    for (const name of [HANDLERS, QUEUE_SETTINGS, DEBOUNCE]) {
      const setting = node.properties.get(name)
      // In a markup control, a command that its user left out is no mistake.
      if (!setting || events.length === 0) {
        if (setting && !node.control?.partOf && !hasOptionalCommand(node))
          refuse(
            setting,
            `<${node.name}> has no command for ${name} to apply to.`,
            'It is not inherited: put it on the element that has the command.',
          )
      } else if (setting.value.kind === 'elements') {
        for (const part of setting.value.elements) {
          const built = this.#built<ForEvent>(part)
          if (!built || appliesTo(built, events)) continue
          const hint = didYouMean(built.eventName!, events, `It has ${events.join(', ')}.`)
          refuse(
            part.properties.get('EventName')!,
            `<${node.name}> has no command for the event \`${built.eventName}\`.`,
            hint,
          )
        }
      } else if (Number(constantOf(setting)) < 0) {
        refuse(
          setting,
          `${name} cannot be negative.`,
          `It is in milliseconds, as in ${name}="300".`,
        )
      }
    }
  }

  of(binding: BoundBinding, node: ViewElement, isUnprompted: boolean): Omit<Policy, 'sendsResult'> {
    const sites = [
      { node, event: eventOf(binding.usage.property) },
      ...this.#sitesCalledBy(binding),
    ]
    const written = (name: string) =>
      sites.map((site) => constantOf(site.node.properties.get(name))).find((it) => it !== undefined)
    const inherited = (name: string) => constantOf(node.inherited.get(name))

    const queue =
      this.#partsFor<QueueSetting>(QUEUE_SETTINGS, sites)[0]?.queue ??
      written('PostBack.ConcurrencyQueue') ??
      inherited('PostBack.ConcurrencyQueue')
    const concurrency =
      written('PostBack.Concurrency') ??
      (isUnprompted ? 'Queue' : inherited('PostBack.Concurrency'))
    return {
      concurrency: concurrency as string | undefined,
      queue: queue === 'default' ? undefined : (queue as string | undefined),
      debounce: written(DEBOUNCE) as number | undefined,
      handlers: this.#partsFor<PostBackHandler>(HANDLERS, sites),
    }
  }

  /** A command that a control was given keeps its handlers, whichever inner element runs it. */
  #sitesCalledBy({ expression, unit }: BoundBinding): Site[] {
    return controlMembersIn(expression).flatMap((name) => {
      const called = propertyOf(unit.control, name)?.binding
      const site = called && this.#sites.get(called)
      return site ? [site, ...this.#sitesCalledBy(called)] : []
    })
  }

  #partsFor<Built extends ForEvent>(property: string, sites: readonly Site[]): Built[] {
    const parts = sites.flatMap(({ node, event }) => {
      const value = node.properties.get(property)?.value
      const elements = value?.kind === 'elements' ? value.elements : []
      return elements
        .flatMap((part) => this.#built<Built>(part) ?? [])
        .filter((built) => appliesTo(built, [event]))
    })
    return [...new Set(parts)]
  }

  /** Once, so that its mistakes are reported once. */
  #built<Built>(part: ViewElement): Built | undefined {
    return remembered(this.#parts, part, () => this.build(part)) as Built | undefined
  }
}

const hasOptionalCommand = ({ control }: ViewElement): boolean =>
  Object.values(control?.props ?? {}).some(({ kind }) => kind === 'command')

/** The browser's `Policy`. A command that asks for nothing has none, and loads no code for one. */
export function policyCode({ concurrency, queue, debounce, handlers }: Policy): Code | undefined {
  if (!concurrency && queue === undefined && !debounce && handlers.length === 0) return undefined
  const handlerCode = ({ name, enabled, options }: PostBackHandler) =>
    objectCode({
      name: literal(name),
      isEnabled: js`($s) => ${enabled.parts.code}`,
      options: js`($s) => (${objectCode(Object.fromEntries(Object.entries(options).map(([key, { parts }]) => [key, parts.code])))})`,
    })
  const settings = objectCode({
    concurrency: concurrency && literal(concurrency),
    queue: queue === undefined ? undefined : literal(queue),
    debounce: debounce ? literal(debounce) : undefined,
    handlers: arrayCode(handlers.map(handlerCode)),
  })
  return js`${own('client/commands/policy', 'policy')}(${settings})`
}
