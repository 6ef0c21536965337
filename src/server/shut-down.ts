import type { Application } from './application.js'
import type { Sockets } from './live/sockets.js'
import { logError } from './log.js'

/**
 * Finishes what is running within `limits.drainSeconds`, and then disposes. A server that is closing
 * its connections says when it has, so that whatever still comes over them is served.
 */
export async function shutDown(
  application: Application,
  sockets: Sockets | undefined,
  connectionsClosed?: Promise<void>,
): Promise<void> {
  const { limits, requests } = application
  let timer: NodeJS.Timeout | undefined
  const timeIsUp = new Promise(
    (resolve) => (timer = setTimeout(resolve, limits.drainSeconds * 1000)),
  )

  await Promise.race([Promise.all([sockets?.drain(), connectionsClosed]), timeIsUp])
  await Promise.race([requests.finish(), timeIsUp])
  clearTimeout(timer)
  if (requests.count > 0) {
    const reason = `limits.drainSeconds is ${limits.drainSeconds}.`
    logError(`Stopping with ${requests.count} of its requests unfinished`, reason)
  }

  sockets?.close()
  await application.dispose()
}
