import { join } from 'node:path'
import { CHECKOUT } from '../support/app.js'

/** These tests run material that is not ours to commit, so `.ci/run` runs them where it is present. */
export const SHARED = join(CHECKOUT, '../shared')
