import type { RequestContext } from '../request-context.js'
import type { ActionInfo, IActionFilter } from './action-filter.js'

type ErrorClass = abstract new (...args: never[]) => Error

/**
 * Shows errors of these classes as validation errors, and leaves the browser's state as it was. An
 * error's `member`, if it has one, names the field or the static command's argument at fault.
 *
 * @example
 * filters: [new ModelErrorFilter(OutOfStock, CreditExceeded)]
 */
export class ModelErrorFilter implements IActionFilter {
  readonly #classes: readonly ErrorClass[]

  constructor(...classes: readonly [ErrorClass, ...ErrorClass[]]) {
    this.#classes = classes
  }

  onCommandException(context: RequestContext, _action: ActionInfo, error: unknown): void {
    if (!this.#classes.some((type) => error instanceof type)) return
    const { message, member } = error as Error & { member?: string }
    const { modelState, call } = context

    if (member && call?.names.includes(member)) context.addArgumentError(member, message)
    else {
      const targets = call ? call.args : [modelState.validationTarget, context.viewModel]
      const owner = (targets as unknown[]).find((target) => member && member in Object(target))
      const target = owner ?? call?.args ?? modelState.validationTarget ?? context.viewModel!
      modelState.add({ target, member: owner ? member : undefined, message })
    }
    context.failOnInvalidModelState()
  }
}
