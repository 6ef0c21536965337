import { PROBE, type Probe } from '../../common/probe.js'
import { encode } from '../../common/state/encode.js'
import { isReadable } from '../../common/state/members.js'
import { isCollection } from '../../common/state/shape.js'
import { isPostBackRunning } from '../commands/queue.js'
import { page } from '../page.js'
import { errorsWithPaths } from '../validation/paths.js'

const within = (path: string, key: unknown, owner: object): string =>
  isCollection(owner) ? `${path}[${String(key)}]` : `${path}${path && '.'}${String(key)}`

const probe: Probe = {
  state: () =>
    JSON.stringify(
      encode(page.type, page.state, { includes: isReadable, maxDepth: page.maxDepth }),
    ),
  errors: () =>
    JSON.stringify(errorsWithPaths(within).map(([{ message }, path]) => [path, message])),
  isBusy: isPostBackRunning,
}

Object.assign(globalThis, { [PROBE]: probe })
