import { refusals } from '../../entities/pages/admin-pages.js'
import { AdminViewModel } from './admin-view-model.js'

/** Takes the place of an admin page that was refused. */
export class ProblemPage extends AdminViewModel {
  get title(): string {
    if (this.#status === 404) return this.say('Admin.NotFound')
    return this.say([401, 403].includes(this.#status) ? 'Admin.Forbidden' : 'Admin.Refused')
  }

  get message(): string {
    return refusals.get(this.context)?.message ?? this.say('Admin.NoSuchPage')
  }

  override load(): void {
    this.context.response.status(this.#status)
  }

  get #status(): number {
    return refusals.get(this.context)?.status ?? 404
  }
}
