import { PROBE, type Probe } from '../../common/probe.js'
import { encode } from '../../common/state/encode.js'
import { isPostBackRunning } from '../commands/queue.js'
import { page } from '../page.js'
import { isContainer } from '../state/reactive.js'
import { currentErrors } from '../validation/errors.js'

const within = (path: string, owner: unknown, key: unknown): string =>
  Array.isArray(owner) || owner instanceof Map || owner instanceof Set
    ? `${path}[${String(key)}]`
    : `${path}${path && '.'}${String(key)}`

function pathsIn(value: unknown, path = '', paths = new Map<unknown, string>()) {
  if (!isContainer(value)) return paths
  paths.set(value, path)
  const entries =
    value instanceof Map ? value : Object.entries(value instanceof Set ? [...value] : value)
  for (const [key, child] of entries) pathsIn(child, within(path, value, key), paths)
  return paths
}

const probe: Probe = {
  state: () =>
    JSON.stringify(
      encode(page.type, page.state, {
        includes: ({ sent, protection }) => sent !== 'never' && protection !== 'encrypted',
        maxDepth: page.maxDepth,
      }),
    ),
  errors() {
    const paths = pathsIn(page.state)
    // The errors of a row that has since been removed are shown nowhere.
    const shown = currentErrors().filter(({ owner }) => paths.has(owner))
    return JSON.stringify(
      shown.map(({ owner, key, message }) => {
        const path = paths.get(owner)!
        return [key === undefined ? path : within(path, owner, key), message]
      }),
    )
  },
  isBusy: isPostBackRunning,
}

Object.assign(globalThis, { [PROBE]: probe })
