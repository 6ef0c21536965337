/**
 * What a page hands to the one that replaces it. Every page can write one, since its own build's
 * scripts are gone by the time it has to. Reading one is loaded on demand.
 */
import { encode } from '../../common/state/encode.js'
import { matchItems } from '../../common/state/match-items.js'
import { childType, forEachChild, shapeOf } from '../../common/state/shape.js'
import type { Fields } from '../../common/objects.js'
import { isWireArray, type Path, type StateType, type Wire } from '../../common/state/state-type.js'
import { AS_A_WHOLE, edits, SECRET_INPUT, secretKeys } from '../edits/edits.js'
import { isChange } from '../edits/is-change.js'
import { commitPendingInput } from '../inputs/bound-inputs.js'
import { page } from '../page.js'
import { valueAt } from '../state/editing.js'

/** Two builds read this, so a change to it needs a new key. */
const STORAGE_KEY = 'dotwire:draft:1'

export interface Draft {
  readonly owner: string
  /** The state as the page was loaded, and as it is now. There, a member without a value is null. */
  readonly loaded: Wire
  readonly edited: Wire
  /** By the JSON of a path in `edited`. */
  readonly entries: Record<string, Entry>
  /** For each list, by the same: the index that each row had when loaded, or -1. */
  readonly origins: Record<string, readonly number[]>
  /** Whether a command with `Dirty.Flag="Set"` has run, so that there is more to lose than entries. */
  readonly hasChangedRows: boolean
}

/** A field that the user has changed. */
export interface Entry {
  readonly original: Wire
  /** What its input holds, if that stands for no value. */
  readonly text?: string
  readonly isSent?: boolean
  readonly isIgnored?: boolean
}

/**
 * Gives false if storage is full or forbidden. A page with nothing unsaved stores nothing, unless it
 * is given `extras` to go with it.
 */
export function storeDraft(extras?: object): boolean {
  try {
    commitPendingInput()
    const inputs = [...document.querySelectorAll<HTMLInputElement>(SECRET_INPUT)]
    const secrets = new Set<unknown>(inputs.flatMap((it) => [it.value, it.defaultValue]))
    const draft = { ...takeStock(secrets), ...extras }
    // By value, since the app may have copied a password to another member.
    const json = JSON.stringify(draft, (_, value: unknown) =>
      typeof value === 'string' && secrets.has(value) ? '' : value,
    )
    const isUnsaved = draft.hasChangedRows || Object.keys(draft.entries).length > 0
    if (isUnsaved || extras) sessionStorage.setItem(STORAGE_KEY, json)
    return true
  } catch {
    return false
  }
}

/** The first page to start in the tab removes it, whether or not it is that page's. */
export function takeDraft(): Draft | undefined {
  try {
    const draft = JSON.parse(sessionStorage.getItem(STORAGE_KEY)!) as Draft | null
    sessionStorage.removeItem(STORAGE_KEY)
    const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
    return draft?.owner === page.owner && load!.type === 'reload' ? draft : undefined
  } catch {
    return undefined
  }
}

/** Adds the values of password fields to `secrets`. */
function takeStock(secrets: Set<unknown>): Draft {
  const { owner, loaded, links } = page
  const edited = encode(page.type, page.state, page)!
  const entries: Draft['entries'] = {}
  const origins: Draft['origins'] = {}
  let hasChangedRows = false

  function visit(type: StateType, wire: unknown, before: unknown, path: Path): void {
    const shape = shapeOf(type, wire)
    if (!shape) return
    const [now, then] = [wire as Fields, (before ?? {}) as Fields]
    const live = links.get(now)!
    const hidden = [...(secretKeys.get(live) ?? [])]

    for (const key of hidden) {
      secrets.add(valueAt(live, key)).add(then[key])
      if (typeof now[key] === 'number') now[key] = then[key] ?? 0
    }
    for (const edit of edits) {
      const { owner, key, original, typing, isSent, isIgnored } = edit
      if (owner !== live || hidden.includes(key)) continue
      if (key === AS_A_WHOLE) hasChangedRows = true
      else if (!isChange(edit)) continue
      else if (shape.kind === 'map') {
        // Its entries have no keys of their own in JSON. As a whole, it must yield to a newer one.
        entries[JSON.stringify(path)] = { original: then as Wire, isSent: true, isIgnored }
      } else {
        // A record may not have had the key.
        const was = encode({ kind: 'optional', of: childType(shape, key)! }, original, page)
        const text = typing && 'text' in typing ? typing.text : undefined
        const step = isWireArray(wire) ? Number(key) : `${key}`
        entries[JSON.stringify([...path, step])] = {
          original: was ?? null,
          text,
          isSent,
          isIgnored,
        }
      }
    }

    const sources =
      shape.kind === 'array' && isWireArray(before)
        ? (origins[JSON.stringify(path)] = matchItems(shape, before, wire as Wire[], links))
        : undefined
    forEachChild(shape, now, (type, child, key) => {
      now[key] ??= null
      visit(type, child, then[sources?.[key as number] ?? key], [...path, key])
    })
  }
  visit(page.type, edited, loaded, [])
  return { owner, loaded, edited, entries, origins, hasChangedRows }
}
