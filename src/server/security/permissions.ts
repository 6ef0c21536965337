import type { Extension } from '../extension.js'
import type { RequestContext } from '../request-context.js'

declare global {
  /** The compiler adds the names of the app's permissions. */
  interface DotwirePermissions {}
}

/** Any string to an editor, but only a permission that exists to `dotwire check`. */
export type Permission = [keyof DotwirePermissions] extends [never]
  ? string
  : keyof DotwirePermissions

/** What the request's user may do. A visitor has no permission. No name, or an unknown one, throws. */
export interface Permissions {
  /** Whether the user has at least one of these. */
  hasAny(...names: Permission[]): boolean
  /** Whether the user has every one of these. */
  hasAll(...names: Permission[]): boolean
}

export function permissionsOf(context: RequestContext): Permissions {
  const { extension } = context.application
  const verdicts = (asker: string, names: readonly string[]): boolean[] => {
    if (names.length === 0) throw new Error(`${asker} needs the name of a permission.`)
    verifyPermissions(asker, names, extension)
    const { user } = context
    return names.map((name) => user !== undefined && extension!.permits(user, name))
  }
  return {
    hasAny: (...names) => verdicts('hasAny', names).includes(true),
    hasAll: (...names) => !verdicts('hasAll', names).includes(false),
  }
}

/** Taking a misspelt name for one that the user lacks would open whatever is for those without it. */
export function verifyPermissions(
  asker: string,
  names: readonly string[],
  extension: Extension | undefined,
): void {
  for (const name of names) {
    if (extension?.permissions.has(name)) continue
    throw new Error(
      `${asker} names the permission ${name}, which does not exist. ` +
        "Correct it, or add it to the model's permissions.",
    )
  }
}
