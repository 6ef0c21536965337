import type { User } from '../../server/request-context.js'
import { flagsAllow, systemRights, type Rights } from '../security/rights.js'

/** The most that any user could be given. It is for describing, and never for answering. */
export const developerRights = (user?: User): Rights => ({
  ...systemRights(user),
  isSystem: false,
  allows: flagsAllow,
})
