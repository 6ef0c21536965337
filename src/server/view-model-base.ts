import type { RequestContext } from './request-context.js'

/**
 * An optional base for viewmodels. The hooks run on the page's viewmodel and then on each
 * `ViewModelBase` in its state, parents first.
 */
export class ViewModelBase {
  #context?: RequestContext

  /** @internal */
  static attach(viewModel: ViewModelBase, context: RequestContext): void {
    viewModel.#context = context
  }

  /** This request. It is there from `init` on, and not in the constructor. */
  get context(): RequestContext {
    if (this.#context) return this.#context
    throw new Error(
      `${this.constructor.name}.context is set just before its first hook. Move this code to init().`,
    )
  }

  /** Runs first. On a postback, the posted state is not there yet. */
  init(): void | Promise<void> {}

  /** Runs once the posted state is in place, before the command. */
  load(): void | Promise<void> {}

  /** Runs after the command, before the state is sent. */
  preRender(): void | Promise<void> {}

  /**
   * Puts an error on a field.
   *
   * @example
   * this.addModelError((vm) => vm.stay.nights, 'Fully booked.')
   * this.context.failOnInvalidModelState()
   */
  addModelError(field: (viewModel: this) => unknown, message: string): void
  /** An error of this viewmodel as a whole. */
  addModelError(message: string): void
  addModelError(field: string | ((viewModel: this) => unknown), message = ''): void {
    if (typeof field === 'string') this.context.addModelError(this, (self) => self, field)
    else this.context.addModelError(this, field, message)
  }
}
