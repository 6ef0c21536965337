import { definePart, type ControlDefinition } from './define-control.js'
import { prop, type PartKind, type Props } from './prop.js'
import { Value } from './value.js'

/** @internal A setting that can be limited to one of its element's commands. */
export interface ForEvent {
  readonly eventName: string | undefined
}

/** @internal */
export interface PostBackHandler extends ForEvent {
  /** Its key in the browser's `postbackHandlers`. */
  readonly name: string
  readonly enabled: Value
  readonly options: Readonly<Record<string, Value>>
}

/** @internal */
export interface QueueSetting extends ForEvent {
  readonly queue: string
}

/** @internal */
export const HANDLERS: PartKind<PostBackHandler> = { name: 'postback handler' }

/** @internal */
export const QUEUE_SETTINGS: PartKind<QueueSetting> = { name: 'concurrency queue setting' }

/**
 * An element for `<PostBack.Handlers>`. In the browser, `dotwire.postbackHandlers[name]` is given
 * its values and constants, each with its first letter lowered.
 *
 * @example
 * export const AskFirst = definePostBackHandler('askFirst', { Question: prop.value('text') })
 */
export const definePostBackHandler = (name: string, props: Props = {}): ControlDefinition =>
  definePart(HANDLERS, {
    props: {
      ...props,
      /** While this is false, the handler is skipped. */
      Enabled: prop.value('boolean', { default: true }),
      /** The one command that it applies to, such as `Click`. Without it, all of the element's. */
      EventName: prop.constant('text'),
    },
    build({ Enabled, EventName, ...own }) {
      const options = Object.entries<unknown>(own).flatMap(([key, given]) => {
        const value = typeof given === 'object' ? given : Value.of((given ?? null) as string | null)
        if (!(value instanceof Value))
          throw new Error(`${key} of the handler \`${name}\` has to be a value or a constant.`)
        return given === undefined ? [] : [[key[0]!.toLowerCase() + key.slice(1), value] as const]
      })
      return { name, enabled: Enabled, eventName: EventName, options: Object.fromEntries(options) }
    },
  })
