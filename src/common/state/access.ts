import { dependsOnUser, type Audience, type FieldDisplay } from '../display/field-display.js'

/** The member in which an object with read-only or hidden members carries their proof. */
export const LOCK = '$lock'

/** What the server enforces of a member's display. Each audience here depends on the user. */
export type MemberAccess = Pick<FieldDisplay, 'readOnly' | 'createOnly' | 'enabled' | 'visible'>

export interface TypeAccess {
  /** Only those with a restriction. A getter is here even if it is not sent. */
  readonly members: Readonly<Record<string, MemberAccess>>
  readonly newness?: { readonly member: string; readonly isKey: boolean }
}

/**
 * The members that a sort expression can lead through, by type. `next` has the indexes of a member's
 * own types, and the first entry's one member, `row`, leads to those of the rows.
 */
export type SortPaths = readonly Readonly<
  Record<string, { readonly audiences?: readonly Audience[]; readonly next?: readonly number[] }>
>[]

const usersOf = (audience: Audience | undefined): Audience | undefined =>
  dependsOnUser(audience)
    ? { roles: audience.roles, isAuthenticated: audience.isAuthenticated }
    : undefined

export function accessIn(display: FieldDisplay): MemberAccess | undefined {
  const restrictions = Object.entries({
    readOnly: display.readOnly,
    createOnly: display.createOnly,
    enabled: usersOf(display.enabled),
    visible: usersOf(display.visible),
  }).filter(([, restriction]) => restriction)
  return restrictions.length > 0 ? Object.fromEntries(restrictions) : undefined
}

/** Spelt the same whether the compiler read the decorator or the app ran it. */
export const restrictionsIn = (display: FieldDisplay): string[] =>
  Object.entries(accessIn(display) ?? {}).map((entry) => JSON.stringify(entry))
