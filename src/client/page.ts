import type { PageData } from '../common/protocol.js'
import type { Fields } from '../common/objects.js'
import type { Links, ObjectType, Wire } from '../common/state/state-type.js'

/** The open page. `start` fills it in before any binding runs. */
interface Page extends Pick<
  PageData,
  'shape' | 'owner' | 'edition' | 'locale' | 'texts' | 'maxDepth'
> {
  /** Where it was loaded from. The server ties its state to that address. */
  readonly url: string
  readonly type: ObjectType
  /** The viewmodel: plain data, which bindings read through `read` and change through `write`. */
  readonly state: Fields
  readonly links: Links
  /** The state as the page began with it. */
  readonly loaded: Wire
  /** The last state that the server gave, and its name in the server's cache. */
  baseline: Wire
  stateId: string
  token: string
}

export const page = {} as Page
