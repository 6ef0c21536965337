/**
 * Lays a draft over a freshly loaded state. There are three versions of each value: `loaded` and
 * `edited` from before the reload, and `fresh`.
 *
 * The user's *entries* are what matters. They may make sense only in their *context*, which is what
 * commands had changed: the form that is open, the record that it shows, the rows that were added.
 * That comes back wherever `fresh` is still what was `loaded`, and whole or not at all. Without it,
 * only the entries that do not rest on it come back.
 */
import { decode } from '../../common/state/decode.js'
import { childType, shapeOf } from '../../common/state/shape.js'
import { isObject } from '../../common/objects.js'
import {
  isWireArray,
  isWireObject,
  type Dictionary,
  type List,
  type ObjectType,
  type Path,
  type StateType,
  type Wire,
  type WireObject,
} from '../../common/state/state-type.js'
import type { Draft, Entry } from './draft.js'
import { NO_ROW, pairRows } from './pair-rows.js'
import {
  childOf,
  convert,
  isAlike,
  isArrangedOtherwise,
  isEqual,
  isSignature,
  signatureOf,
} from './wire-values.js'

interface Rebased {
  readonly state: Wire
  /** The entries that are in `state`, by their paths there. */
  readonly kept: readonly KeptEntry[]
  /** What the user had entered in the others. */
  readonly lost: readonly Wire[]
  readonly hasContext: boolean
}

export interface KeptEntry extends Omit<Entry, 'original'> {
  readonly path: Path
  /** The value that undoing it leads to, as far as that is known. */
  readonly original?: unknown
}

interface Place {
  readonly fresh: Wire | undefined
  readonly loaded: Wire | undefined
  readonly edited: Wire | undefined
  /** Its paths in the draft and in the result. */
  readonly from: Path
  readonly to: Path
}

export function rebase(type: StateType, fresh: Wire, draft: Draft): Rebased {
  const withContext = new Rebasing(draft, true).run(type, fresh)
  return withContext.hasContext ? withContext : new Rebasing(draft, false).run(type, fresh)
}

class Rebasing {
  readonly #kept: KeptEntry[] = []
  readonly #placed = new Set<Entry>()
  readonly #entries: readonly (readonly [Path, Entry])[]
  #isContextWhole = true

  constructor(
    private readonly draft: Draft,
    private usesContext: boolean,
  ) {
    this.#entries = Object.entries(draft.entries).map(([path, entry]) => [
      JSON.parse(path) as Path,
      entry,
    ])
  }

  run(type: StateType, fresh: Wire): Rebased {
    const { loaded, edited } = this.draft
    const state = this.#value(type, { fresh, loaded, edited, from: [], to: [] })!
    const lost = this.#entries
      .filter(([, entry]) => !this.#placed.has(entry))
      .map(([path, { text }]) => text ?? path.reduce(childOf, edited) ?? null)
    return { state, kept: this.#kept, lost, hasContext: this.usesContext && this.#isContextWhole }
  }

  #value(type: StateType, place: Place): Wire | undefined {
    const { fresh, edited, from } = place
    const entry = this.#entryAt(from)
    if (entry) return this.#entry(type, place, entry)

    const shape = shapeOf(type, fresh)
    if (shape && shape === shapeOf(type, edited)) {
      if (shape.kind === 'record') return this.#members(shape, place)
      if (shape.kind === 'object' && this.#isSameRecord(shape, place))
        return childType(shape, 'items') && isArrangedOtherwise(edited, fresh)
          ? this.#dataSetAsLoaded(shape, place)
          : this.#members(shape, place)
      if (shape.kind === 'array' && [fresh, edited].flat().some(isWireObject))
        return this.#rows(shape, place)
    }
    return from.length === 0 ? fresh : this.#whole(type, place)
  }

  #entry(type: StateType, place: Place, entry: Entry): Wire | undefined {
    const { fresh, loaded, edited, to } = place
    const value = entry.text === undefined ? convert(type, edited) : fresh
    // The server may have saved it, and then what it has now is newer.
    const isOvertaken =
      entry.isSent && ![loaded, entry.original, edited].some((it) => isAlike(it, fresh))
    const isMisfit = value === undefined && entry.text === undefined
    if (isMisfit || isOvertaken || (!this.usesContext && restsOnContext(entry, place))) return fresh
    this.#keep(entry, to, decode(type, fresh, {}))
    return value
  }

  #isSameRecord(shape: ObjectType, { fresh, edited, from }: Place): boolean {
    const { key } = shape
    const settled = key && (this.#entryAt([...from, key])?.original ?? childOf(edited, key))
    if (key && settled !== undefined && textOf(settled) !== textOf(childOf(fresh, key)))
      return false
    // What is signed may be all that says which record it is.
    return signatureOf(fresh as WireObject) === signatureOf(edited as WireObject)
  }

  #members(shape: ObjectType | Dictionary, place: Place): WireObject {
    const fresh = place.fresh as WireObject
    const edited = place.edited as WireObject
    const result = { ...fresh }
    const members = shape.kind === 'object' ? shape.members : []
    const hasNewMembers = members.some(({ name, posted }) => !posted && !(name in edited))

    for (const key of Object.keys({ ...(place.loaded as WireObject), ...edited })) {
      const member = within(place, key)
      const type = childType(shape, key)
      const entry = this.#entryAt(member.from)
      if (
        isSignature(key) ||
        members.some(({ name, posted }) => name === key && posted === 'never')
      )
        continue
      // A command had filled this form, and would now fill a member that would stay empty here.
      if (entry && hasNewMembers && restsOnContext(entry, member)) this.#isContextWhole = false

      if (!(key in edited)) {
        if (this.usesContext && isAlike(member.fresh, member.loaded)) delete result[key]
      } else if (type) result[key] = this.#value(type, member)
      else if (!isEqual(this.#settled(member.edited, member.from), member.loaded))
        this.#isContextWhole = false
    }
    return result
  }

  /** It keeps its fresh options and rows, and those rows get their entries. */
  #dataSetAsLoaded(shape: ObjectType, place: Place): Wire {
    const { usesContext } = this
    this.usesContext = false
    const items = this.#value(childType(shape, 'items')!, within(place, 'items'))
    this.usesContext = usesContext
    return { ...(place.fresh as WireObject), items }
  }

  #rows(list: List, place: Place): Wire[] {
    const { from, to } = place
    const [fresh, edited] = [place.fresh as Wire[], place.edited as Wire[]]
    const loaded = isWireArray(place.loaded) ? place.loaded : []
    const rows = edited.map((row, index) => {
      const origin = this.draft.origins[JSON.stringify(from)]?.[index] ?? NO_ROW
      return { settled: this.#settled(row, [...from, index])!, loaded: loaded[origin], origin }
    })
    const partners = pairRows(list, rows, fresh, loaded.length)
    const result: Wire[] = []
    const add = (index: number, partner: Wire | undefined) => {
      const row = {
        fresh: partner,
        loaded: rows[index]!.loaded,
        edited: edited[index],
        from: [...from, index],
        to: [...to, result.length],
      }
      const value = partner === undefined ? this.#whole(list.of, row) : this.#value(list.of, row)
      if (value !== undefined) result.push(value)
    }

    const isAsLoaded = rows.length === loaded.length && rows.every((row, i) => row.origin === i)
    if (isAsLoaded || !this.usesContext) {
      fresh.forEach((row, index) =>
        partners.includes(index) ? add(partners.indexOf(index), row) : result.push(row),
      )
      return result
    }

    // A row that was loaded and has no partner has been deleted since.
    partners.forEach((partner, index) => {
      if (partner !== NO_ROW || rows[index]!.origin === NO_ROW) add(index, fresh[partner])
    })
    const removed = loaded.flatMap((row, origin) =>
      rows.some((it) => it.origin === origin) ? [] : { settled: row, loaded: row, origin },
    )
    const known = new Set([...partners, ...pairRows(list, removed, fresh, loaded.length)])
    return [...result, ...fresh.filter((_, index) => !known.has(index))]
  }

  /** For a scalar that no user entered, a list of scalars, or an object that the fresh state lacks. */
  #whole(type: StateType, place: Place): Wire | undefined {
    const { fresh, loaded, edited, from, to } = place
    const isOwnDoing = isEqual(this.#settled(edited, from), loaded)
    if (isEqual(edited, loaded) || !isAlike(fresh, loaded)) return fresh
    if (!this.usesContext && !isOwnDoing) return fresh

    const value = convert(type, edited)
    if (value === undefined) {
      this.#isContextWhole &&= isOwnDoing
      return fresh
    }
    for (const [path, entry] of this.#entries) {
      const rest = path.slice(from.length)
      const isInside = from.every((step, index) => step === path[index])
      if (isInside && rest.reduce(childOf, value) !== undefined)
        this.#keep(entry, [...to, ...rest], isObject(entry.original) ? undefined : entry.original)
    }
    return value
  }

  #keep(entry: Entry, path: Path, original: unknown): void {
    this.#placed.add(entry)
    this.#kept.push({ ...entry, path, original })
  }

  #entryAt(path: Path): Entry | undefined {
    return this.draft.entries[JSON.stringify(path)]
  }

  /** An edited value with the user's entries undone. */
  #settled(wire: Wire | undefined, path: Path): Wire | undefined {
    const entry = this.#entryAt(path)
    if (entry || !isObject(wire)) return entry ? entry.original : wire
    if (isWireArray(wire)) return wire.map((item, index) => this.#settled(item, [...path, index])!)
    const members = Object.entries(wire as WireObject)
    return Object.fromEntries(members.map(([key, it]) => [key, this.#settled(it, [...path, key])]))
  }
}

const within = ({ fresh, loaded, edited, from, to }: Place, key: string): Place => ({
  fresh: childOf(fresh, key),
  loaded: childOf(loaded, key),
  edited: childOf(edited, key),
  from: [...from, key],
  to: [...to, key],
})

/** Whether the user typed over something that a command had put there for this visit only. */
const restsOnContext = ({ original }: Entry, { loaded, fresh }: Place): boolean =>
  !isAlike(original, loaded) && !isAlike(original, fresh)

/** A key may have changed from a number to a string. */
const textOf = (key: Wire | undefined): string => JSON.stringify(key ?? '').replaceAll('"', '')
