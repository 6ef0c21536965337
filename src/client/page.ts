import type { PageData } from '../common/protocol.js'
import type { Fields, Links, ObjectType, Wire } from '../common/state/state-type.js'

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

/** SPA navigation takes over `leaveFor`, and counts up whenever it starts to leave a page. */
export const navigation = {
  count: 0,
  /** Set for the one departure that a form is not to warn of: a redirect, or one that it has asked about. */
  isAgreed: false,
  /** A form that warns of unsaved changes takes this over. */
  confirmLeaving: (): boolean => true,
  leaveFor: (url: string, replace: boolean): void => {
    navigation.isAgreed = true
    location[replace ? 'replace' : 'assign'](url)
  },
}
