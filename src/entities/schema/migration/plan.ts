import type { Change, Risk } from './findings.js'

/** The step from a database's stored schema to the model. */
export interface Plan {
  readonly changes: readonly Change[]
  /** What has to be put right first. No yes gets past these. */
  readonly obstacles: readonly string[]
  /** The changes that need a yes, and have none. */
  readonly unapproved: readonly (Change & { readonly risk: Risk })[]
  readonly statements: readonly string[]
}

export const listed = (lines: readonly string[]): string =>
  lines.map((line) => `  - ${line}`).join('\n')

export const inWords = ({ text, risk }: Change): string =>
  risk ? `${text.slice(0, -1)}: ${risk.stake}.` : text

/** Why the plan cannot be applied as it is, if so. */
export function refusalOf({ obstacles, unapproved }: Plan): Error | undefined {
  if (obstacles.length > 0)
    return new Error(`The database cannot be migrated, and is unchanged:\n${listed(obstacles)}`)
  if (unapproved.length === 0) return undefined
  return new Error(
    `The model has changed in a way that could lose data, so the database is unchanged:\n` +
      `${listed(unapproved.map(inWords))}\n` +
      'If something was only renamed, give it `renamedFrom`. To go ahead, run `dotwire migrate --yes`.',
  )
}
