import { includesUser, type Audience } from '../display/field-display.js'
import { string } from '../state/scalars.js'
import { ownValue } from '../objects.js'
import type { Wire, WireObject } from '../state/state-type.js'
import type { ProofType } from './vouched.js'

/** The members of `ColumnFilters` that hold values, by the members of the rows. */
export const FILTER_PARTS = ['contains', 'equals', 'from', 'to'] as const

/** @param offered Who may set each filter, by its path such as `from.total`. */
export const filterProof = (
  row: string,
  offered: Readonly<Record<string, Audience>>,
): ProofType => ({
  ...string,
  rows: [row],
  member: 'filter',
  // Only the rest is signed, so the user can change their filters beside those that the app set.
  read: (filters, user) =>
    FILTER_PARTS.flatMap((part) =>
      Object.entries((filters[part] ?? {}) as WireObject)
        .filter(([, value]) => value != null)
        .map(([member, value]) => [`${part}.${member}`, value!] as const),
    )
      .filter(([path]) => {
        const audience = ownValue(offered, path)
        return !audience || !includesUser(audience, user)
      })
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  isFree: (others) => (others as Wire[]).length === 0,
  free: 'a filter that the page offers',
})
