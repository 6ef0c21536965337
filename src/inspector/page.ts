import { Channel } from '../server/live/channel.js'
import { ViewModelBase } from '../server/view-model-base.js'
import type { InspectedRequest, RequestSummary } from './inspected-request.js'
import { RequestLog } from './request-log.js'

export const logChanged = new Channel('dotwire:inspector')

/** The viewmodel of `views/inspector`. */
export class InspectorPage extends ViewModelBase {
  requests: RequestSummary[] = []
  filter = ''
  /** The id of the request that the user has picked. Without one, the latest is shown. */
  picked: string | null = null
  shown: InspectedRequest | null = null

  override load(): void {
    if (!this.context.isPostBack) this.refresh()
  }

  refresh(): void {
    const { requests } = this.#log
    this.requests = requests.map(({ summary }) => summary)
    // A request stays on the screen after it has left the log.
    if (this.picked !== null && this.picked === this.shown?.summary.id) return
    this.shown = requests.find(({ summary }) => summary.id === this.picked) ?? requests[0] ?? null
    if (this.picked !== this.shown?.summary.id) this.picked = null
  }

  follow(): void {
    this.picked = null
    this.refresh()
  }

  clear(): void {
    this.#log.clear()
    this.follow()
  }

  get #log(): RequestLog {
    return this.context.services.resolve(RequestLog)
  }
}
