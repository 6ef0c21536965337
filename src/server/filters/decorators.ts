import { isInRole, namesIn } from '../../common/user.js'
import type { RequestContext } from '../request-context.js'
import type { Permission } from '../security/permissions.js'
import type { FilterSource } from './action-filter.js'
import { addFilters, ruleDecorator, type Guard, type RuleDecorator } from './rules.js'

/** What `@Authorize` asks of a signed-in user. All that is given has to hold. */
export interface AuthorizeOptions {
  /** Any one of these will do. A text may list several, separated by commas. */
  readonly roles?: string | readonly string[]
  /** The user needs every one of these. */
  readonly permissions?: Permission | readonly Permission[]
  /** A further test of a signed-in user. Anything but `true` refuses. */
  readonly policy?: (context: RequestContext) => boolean | Promise<boolean>
}

/**
 * Admits only signed-in users to a page, a presenter, a service or a method. Among the `filters` of
 * the config, it guards every page and presenter.
 *
 * @example
 * @Authorize({ roles: ['admin', 'accountant'] })
 */
export function Authorize(options: AuthorizeOptions = {}): RuleDecorator {
  verifyOptions(options)
  const { policy } = options
  const roles = options.roles === undefined ? undefined : namesIn(options.roles)
  const permissions = options.permissions === undefined ? undefined : [options.permissions].flat()
  const test: Guard = (context) =>
    (!permissions || context.permissions.hasAll(...permissions)) &&
    (!roles || roles.some((role) => isInRole(context.user, role))) &&
    (!policy || policy(context))
  const guard = Object.assign(test, { permissions })
  return ruleDecorator('Authorize', ({ guards }) => guards.unshift(guard))
}

const OPTIONS = ['roles', 'permissions', 'policy']

/** An option that is misspelt, or undefined by mistake, would admit every signed-in user. */
function verifyOptions(options: AuthorizeOptions): void {
  if (typeof options !== 'object' || Array.isArray(options)) {
    throw new Error("Write @Authorize() or @Authorize({ roles: ['admin'] }).")
  }
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name))
  if (unknown)
    throw new Error(`@Authorize takes roles, permissions and policy, and not ${unknown}.`)
  for (const list of ['roles', 'permissions'] as const) {
    if (list in options && namesIn(options[list]).length === 0)
      throw new Error(`@Authorize was given ${list}, and they name none.`)
  }
  if ('policy' in options && typeof options.policy !== 'function') {
    throw new Error('The policy of @Authorize has to be a function.')
  }
}

/**
 * Frees a class from the guards of the config and of its base classes, or a method from those of its
 * class and of the method that it overrides. A page's guards still cover all that the page calls.
 */
export const NotAuthorized = (): RuleDecorator =>
  ruleDecorator('NotAuthorized', (rules) => (rules.isOpen = true))

/**
 * Applies filters to a class or a method.
 *
 * @example
 * @UseFilters(Transaction, new ModelErrorFilter(OutOfStock))
 */
export const UseFilters = (...filters: readonly [FilterSource, ...FilterSource[]]): RuleDecorator =>
  ruleDecorator('UseFilters', (rules) => addFilters(rules, filters))
