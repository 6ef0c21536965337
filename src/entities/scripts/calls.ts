import { log } from '../../server/log.js'
import { OPTION_ENTITY } from '../model/built-in.js'
import type { Entity } from '../model/model.js'
import { equals } from '../query/condition.js'
import type { Caller } from '../service/caller.js'
import { atomically } from '../service/conflicts.js'
import { deleteRow } from '../service/delete.js'
import { keyOf } from '../service/keys.js'
import { createRow, updateRow } from '../service/write.js'
import { selectRows } from '../store/select.js'
import { IEmailSender, type Email } from './email.js'
import { LimitReached, Misuse } from './faults.js'
import type { Call, QueryPlan, Step } from './guest/protocol.js'
import { runQuery } from './query/finish.js'
import { entityFor, fieldsOf, nameOf, scriptRow, valuesFrom } from './rows.js'

export const READS = ['query', 'get', 'getList', 'count', 'exists']
export const WRITES = ['insert', 'update', 'delete']

const MOST_LOG_LINES = 1000
const LOG_LINE_LENGTH = 4000

const step = (method: string, ...values: unknown[]): Step => ({
  method,
  args: values.map((value) => ({ value })),
})

/** What one run of a script can ask of the app. `caller` has system rights. */
export class Calls {
  readonly #emails: Email[] = []
  #sender?: IEmailSender
  #logLines = 0

  constructor(
    private readonly caller: Caller,
    private readonly script: { readonly title: string; readonly source: string },
  ) {}

  get canSendEmail(): boolean {
    return this.caller.services.isRegistered(IEmailSender, true)
  }

  async answer({ name, args }: Call): Promise<unknown> {
    const [first, second] = args
    const query = (...steps: Step[]) => this.#query({ entity: first as string, steps })
    switch (name) {
      case 'query':
        return this.#query(first as QueryPlan)
      case 'get':
        return this.#get(entityFor(this.caller.model, first), second)
      case 'getList':
        return query(...(second == null ? [] : [step('take', second)]), step('toList'))
      case 'count':
        return query(step('count'))
      case 'exists':
        if (args.length > 1) throw new Misuse('exists takes only an entity. For one row, use get.')
        return query(step('any'))
      case 'log':
        return this.#log(first, String(second))
      case 'sendText':
      case 'sendHtml':
        return this.#noteEmail(args, name === 'sendHtml')
      default:
        return atomically(this.caller, () => this.#write(name, this.#writable(first), second))
    }
  }

  sendEmailsAfterCommit(): void {
    for (const email of this.#emails) this.caller.store.afterCommit(() => this.#sender!.send(email))
  }

  #query(plan: QueryPlan): Promise<unknown> {
    return runQuery(this.caller, plan, this.caller.scripts.compiled(this.script.source).lambdas)
  }

  async #get(entity: Entity, id: unknown): Promise<unknown> {
    const { store, scope } = this.caller
    const key = keyOf(entity, id)
    if (key === undefined) return null
    const fields = fieldsOf(entity).filter(({ isStored }) => isStored)
    const [row] = await selectRows(store, entity, { where: equals(entity.key, key), scope, fields })
    return row ? scriptRow(entity, row) : null
  }

  #writable(name: unknown): Entity {
    const entity = entityFor(this.caller.model, name)
    const isReadOnly = entity.isReference || (entity.isBuiltIn && entity.fullName !== OPTION_ENTITY)
    if (isReadOnly) throw new Misuse(`Scripts can read ${entity.name}, but not change it.`)
    return entity
  }

  async #write(name: string, entity: Entity, given: unknown): Promise<unknown> {
    const { caller } = this
    if (name === 'delete') return deleteRow(caller, entity, given, {})
    const { key } = entity
    const { [key.name]: id, ...values } = valuesFrom(entity, given)
    if (name === 'update' && id == null) throw new Misuse(`update needs the row's ${nameOf(key)}.`)
    const row = await (name === 'update'
      ? updateRow(caller, entity, id, values)
      : createRow(caller, entity, { ...values, [key.name]: id }))
    return scriptRow(entity, row)
  }

  #log(given: unknown, message: string): void {
    const level = given === 'warn' || given === 'error' ? given : 'info'
    const logger = this.caller.context?.log ?? log()
    const { title } = this.script
    if (++this.#logLines <= MOST_LOG_LINES)
      logger[level]('%s: %s', title, message.slice(0, LOG_LINE_LENGTH))
    else if (this.#logLines === MOST_LOG_LINES + 1)
      logger.warn('%s logs too much, and the rest is left out.', title)
  }

  #noteEmail(args: readonly unknown[], isHtml: boolean): void {
    const { services, scripts } = this.caller
    if (!this.canSendEmail) throw new Misuse('No mail can be sent: the app has no IEmailSender.')
    if (args.length !== 3 || args.some((it) => typeof it !== 'string') || !args[0])
      throw new Misuse('A mail takes three texts: the recipient, the subject and the body.')
    const [to, subject, body] = args as [string, string, string]
    if (/[\r\n]/.test(to)) throw new Misuse("A mail's recipient cannot have a line break.")
    if (this.#emails.length === scripts.limits.emails)
      throw new LimitReached(`It sends more than ${scripts.limits.emails} mails`, 'emails')
    this.#sender ??= services.resolve<IEmailSender>(IEmailSender)
    this.#emails.push({ to, subject: subject.replace(/[\r\n]+/g, ' '), body, isHtml })
  }
}
