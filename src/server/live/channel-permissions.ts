import { remembered } from '../../common/remembered.js'
import type { Application } from '../application.js'
import { log } from '../log.js'
import type { RequestContext } from '../request-context.js'

const PREFIX = 'HUB_'

const known = new WeakMap<Application, Map<string, string[]>>()

/** By the names of channels in lower case, since `HUB_Tasks` must not leave `tasks` open. */
const permissionsByChannel = (application: Application) =>
  remembered(known, application, () => {
    const byChannel = new Map<string, string[]>()
    for (const name of application.extension?.permissions ?? []) {
      if (!name.startsWith(PREFIX)) continue
      remembered(byChannel, name.slice(PREFIX.length).toLowerCase(), () => []).push(name)
    }
    return byChannel
  })

export function mayHear(context: RequestContext, channelName: string): boolean {
  const needed = permissionsByChannel(context.application).get(channelName.toLowerCase())
  return !needed || context.permissions.hasAll(...needed)
}

/** It may be a misspelling, which leaves the channel that was meant open. */
export function warnOfIdlePermissions(
  application: Application,
  channelNames: Iterable<string>,
): void {
  const used = [...channelNames].map((name) => name.toLowerCase())
  for (const [channel, [name]] of permissionsByChannel(application)) {
    if (!used.includes(channel))
      log().warn(`${name} guards nothing: views subscribe only to ${used.join(', ')}.`)
  }
}
