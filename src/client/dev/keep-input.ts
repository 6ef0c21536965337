import { RELOAD_EVENT } from '../../common/dev-protocol.js'
import { PAGE_DATA_ID, type PageData } from '../../common/protocol.js'
import { LOCK } from '../../common/state/access.js'
import { checkWire } from '../../common/state/check-wire.js'
import { decode } from '../../common/state/decode.js'
import { encode } from '../../common/state/encode.js'
import { shapeOf } from '../../common/state/shape.js'
import {
  isObject,
  isWireObject,
  SEAL,
  type ObjectType,
  type StateType,
  type Wire,
  type WireObject,
} from '../../common/state/state-type.js'
import { page } from '../page.js'
import { store } from '../state/editing.js'
import { Effect } from '../state/effect.js'
import { commitPendingInput } from '../state/pending-input.js'
import { describeFields, restoreFields, type KeptField } from './keep-fields.js'

const STORAGE_KEY = 'dotwire:kept'

interface Kept {
  readonly url: string
  readonly loaded: WireObject
  readonly edited: WireObject
  readonly fields: readonly KeptField[]
}

/** What has changed since the page loaded is put back; the rest comes from the edited code. */
export function keepInputAcrossReloads(): void {
  addEventListener(RELOAD_EVENT, () => {
    // Read now, since SPA navigation may have brought another page.
    const data = JSON.parse(document.getElementById(PAGE_DATA_ID)!.textContent) as PageData
    const loaded = data.state as WireObject
    const fields = describeFields()
    commitPendingInput()
    const edited = encode(page.type, page.state, page) as WireObject
    const kept: Kept = { url: page.url, loaded, edited, fields }
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(kept))
  })

  const kept = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? 'null') as Kept | null
  sessionStorage.removeItem(STORAGE_KEY)
  if (kept?.url !== page.url) return
  restore(page.type, page.state, kept.loaded, kept.edited)
  Effect.flush()
  restoreFields(kept.fields)
}

/** A member whose type no longer fits keeps its new value. */
function restore(type: ObjectType, live: object, loaded: WireObject, edited: WireObject): void {
  for (const { name, type: memberType } of type.members) {
    const [before, after] = [loaded[name], edited[name]]
    if (JSON.stringify(before) === JSON.stringify(after)) continue
    const current: unknown = Reflect.get(live, name)
    const shape = shapeOf(memberType, after)
    const isSameObject = isObject(current) && shape === shapeOf(memberType, current)
    if (shape?.kind === 'object' && isSameObject && !(SEAL in current) && !(LOCK in current)) {
      restore(shape, current, isWireObject(before) ? before : {}, after as WireObject)
    } else if (fits(memberType, after)) {
      store(live, name, decode(memberType, after, {}))
    }
  }
}

function fits(type: StateType, wire: Wire | undefined): boolean {
  try {
    checkWire(type, wire, page.maxDepth)
    return true
  } catch {
    return false
  }
}
