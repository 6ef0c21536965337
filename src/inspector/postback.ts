import type { CallMessage, CommandAnswer, CommandMessage, FieldError } from '../common/protocol.js'
import { isObject, type Fields } from '../common/objects.js'
import { describePath, type Wire } from '../common/state/state-type.js'
import type { CommandSource, CompiledPage } from '../server/compiled-page.js'
import type { Method } from '../server/logging/report-call.js'
import { hasSensitiveResult, isSensitiveArgument } from '../server/logging/sensitive.js'
import type { RequestContext } from '../server/request-context.js'
import type { PostedState } from '../server/tracing/tracer.js'
import { Changes } from './changes.js'
import { bodyOf, rootOf, type Conversation, type Traffic } from './conversation.js'
import type { MessageBody } from './inspected-request.js'
import { Collector, shortened } from './limits.js'
import { maskedUrl, type Place } from './place.js'
import { parsed } from './traffic.js'

type AnyMessage = Partial<CommandMessage & CallMessage>

interface AnyAnswer extends Partial<CommandAnswer> {
  readonly miss?: true
  readonly invalid?: readonly FieldError[]
  readonly redirect?: string
  readonly error?: string
}

function fieldsIn(text: string | undefined): object {
  const json = parsed(text)
  return isObject(json) ? json : {}
}

/** A command or a static command. Only what the server has accepted is read: the rest may be anything. */
export class PostBack implements Conversation {
  readonly #message: AnyMessage
  readonly #answer: AnyAnswer
  readonly #root: Place

  constructor(
    private readonly context: RequestContext,
    private readonly page: CompiledPage,
    private readonly traffic: Traffic,
    private readonly state: PostedState | undefined,
  ) {
    this.#message = fieldsIn(traffic.received.text)
    this.#answer = fieldsIn(traffic.sent.text)
    this.#root = rootOf(context)
  }

  get source(): CommandSource | undefined {
    const { command, call } = this.#message
    return this.page.inspection?.sources.find(({ id }) => id === (command ?? call))
  }

  get verdict(): Conversation['verdict'] {
    const { miss, redirect, invalid, errors } = this.#answer
    return miss ? 'miss' : redirect ? 'redirect' : (invalid ?? errors) ? 'invalid' : undefined
  }

  get errors(): Conversation['errors'] {
    const { invalid, errors = [] } = this.#answer
    const names = this.context.call?.names
    return Collector.of(invalid ?? errors, ({ path, message }) => ({
      path: shortened(
        describePath(names && path.length > 0 ? path.with(0, names[Number(path[0])]!) : path),
      ),
      message: shortened(message),
    }))
  }

  get bodies(): MessageBody[] {
    return [this.#request(), this.#response()]
  }

  #request(): MessageBody {
    const { state, context } = this
    const changes = new Changes()
    const body = (note: string) => bodyOf('Request', this.traffic.received, note, changes)
    if (!state && !context.call) return body('Not applied')

    for (const [index, value] of (this.#message.args ?? []).entries())
      changes.addValue(this.#placeOfArgument(index), value)
    if (!state) return body('The arguments')
    if (state.cached === undefined) {
      changes.addMembers(this.#root, state.posted)
      return body('The whole state, which the server had not cached')
    }
    const base = state.cached.wire ?? (JSON.parse(state.cached.json) as Wire)
    changes.addPatch(this.#root, base, this.#message.patch)
    return body(
      this.#message.patch ? 'What the browser had changed' : 'The browser had changed nothing',
    )
  }

  #response(): MessageBody {
    const { miss, invalid, redirect, error, patch, result } = this.#answer
    const changes = new Changes()
    const body = (note: string) => bodyOf('Response', this.traffic.sent, note, changes)
    if (miss) return body('The state is not cached, so the browser sends all of it next')
    if (redirect) return body(`Redirects to ${maskedUrl(redirect)}`)
    if (invalid || error) return body('The state stays as it was')

    if (result !== undefined) this.#addResult(changes, result)
    if (!this.state) return body(result === undefined ? 'No result' : 'The result')
    changes.addPatch(this.#root, this.state.posted, patch)
    return body(patch ? 'What the server changed' : 'The server changed nothing')
  }

  #placeOfArgument(index: number): Place {
    const method = this.#method
    const name = this.context.call?.names[index] ?? `argument ${index + 1}`
    const isMasked = method && isSensitiveArgument(method, this.source?.positions?.[index] ?? index)
    return this.#root.beside(name, this.#compiled?.args?.items[index], isMasked)
  }

  #addResult(changes: Changes, result: Wire): void {
    const isMasked = this.#method && hasSensitiveResult(this.#method)
    changes.addValue(this.#root.beside('result', this.#compiled?.result, isMasked), result)
  }

  get #call() {
    return this.context.call && this.page.calls.get(this.#message.call!)
  }

  get #compiled() {
    return this.#call ?? this.page.commands.get(this.#message.command!)
  }

  /** The method of a static command, which may have `@Sensitive` marks. */
  get #method(): Method | undefined {
    const holder = this.context.call?.receiver as Fields | undefined
    const member = this.#call?.method
    if (!holder || !member) return undefined
    return { name: member, holder, member, body: holder[member] as Method['body'] }
  }
}
