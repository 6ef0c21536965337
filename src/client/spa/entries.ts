/** The history's entries, and how far each was scrolled. */
import { isObject } from '../../common/objects.js'
import { PLACEHOLDER } from './served.js'

/** One pair for each of the `scrollers`. */
type Offsets = readonly (readonly [left: number, top: number])[]

interface Entry {
  readonly id: number
  /** As of when it was left for a new one, for a document that has never seen it. */
  readonly offsets?: Offsets
}

/** No browser keeps more entries for a tab. */
const MAX_ENTRIES = 100

/** By entry, with the most recent last. */
const offsets = new Map<number, Offsets>()
/** The entry whose page is on show. After Back there is none until that page has arrived. */
let shown: number | undefined
/** The browser's own name for the last entry that was on show. */
let shownKey: string | undefined

/** A master may scroll an element around its placeholder instead of the window. */
function scrollers(): Element[] {
  const chain = (element: Element | null): Element[] =>
    element ? [...chain(element.parentElement), element] : []
  const all = [document.body, ...document.querySelectorAll(PLACEHOLDER)].flatMap(chain)
  return [...new Set(all)]
}

/** Other members of the state are the app's. An entry that the browser made gets an id now. */
function currentEntry(changes?: Partial<Entry>): Entry {
  const state = isObject(history.state) ? history.state : {}
  const known = state['dotwire'] as Entry | undefined
  const entry = { id: Math.random(), ...known, ...changes }
  if (!known || changes) history.replaceState({ ...state, dotwire: entry }, '')
  return entry
}

function noteOffsets(): void {
  if (shown === undefined) return
  offsets.delete(shown)
  if (offsets.size >= MAX_ENTRIES) offsets.delete(offsets.keys().next().value!)
  offsets.set(
    shown,
    scrollers().map(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]),
  )
}

export function watchScrolling(): void {
  // An earlier document has left this entry to a script, and the browser will not scroll it.
  if (history.scrollRestoration === 'manual' && savedOffsets()) scrollTo(savedOffsets())
  enterEntry()
  addEventListener('scroll', noteOffsets, { capture: true, passive: true })
  addEventListener('pagehide', () => (history.scrollRestoration = 'auto'))
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted) history.scrollRestoration = 'manual'
  })
}

export function enterEntry(): void {
  shown = currentEntry().id
  shownKey = window.navigation?.currentEntry?.key
}

/** Undoes Back or Forward. Without the Navigation API, that costs the entries ahead. */
export function returnToShownEntry(url: string): void {
  if (shownKey) window.navigation.traverseTo(shownKey)
  else history.pushState(null, '', url)
}

export function leaveEntry(): void {
  shown = undefined
}

export function addEntry(url: string, replace: boolean): void {
  noteOffsets()
  if (shown !== undefined) currentEntry({ offsets: offsets.get(shown) })
  leaveEntry()
  // The browser would scroll on Back at once, while the wrong page is still there.
  history.scrollRestoration = 'manual'
  history[replace ? 'replaceState' : 'pushState'](null, '', url)
}

export function savedOffsets(): Offsets | undefined {
  const entry = currentEntry()
  return offsets.get(entry.id) ?? entry.offsets
}

/** Without offsets: to the element that the address names, or else to the top. */
export function scrollTo(saved: Offsets | undefined): void {
  scrollers().forEach((element, index) => {
    const [left, top] = saved?.[index] ?? [0, 0]
    element.scrollTo({ left, top, behavior: 'instant' })
  })
  if (!saved) addressedElement()?.scrollIntoView({ behavior: 'instant' })
}

export function addressedElement(): HTMLElement | null {
  const written = location.hash.slice(1)
  // Unlike `decodeURIComponent`, this takes a stray `%`.
  const decoded = new URLSearchParams(`id=${written.replace(/[+&]/g, encodeURIComponent)}`).get(
    'id',
  )!
  return document.getElementById(written) ?? document.getElementById(decoded)
}
