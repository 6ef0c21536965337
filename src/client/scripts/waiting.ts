import { Rejected } from '../commands/invocation.js'
import { answerTo, currentJob, isItemGone, type Job } from '../commands/queue.js'
import { Effect } from '../state/effect.js'

const waitingJobs = /* @__PURE__ */ new Set<Job>()

/** Has the running static command wait for the app's own code, as it would for the server. */
export async function waitFor(start: () => unknown): Promise<unknown> {
  const job = currentJob()
  const { queue } = job
  Effect.flush()
  const wasThere = !isItemGone(job)
  waitingJobs.add(job)
  try {
    const result = await answerTo(job, Promise.resolve(start()))
    if (wasThere && job.scopes.some(({ isDisposed }) => isDisposed)) throw new Rejected('itemGone')
    return result
  } finally {
    waitingJobs.delete(job)
    Object.assign(job, { queue })
  }
}

/** A script's command must not queue behind a static command that is waiting for that script. */
export function yieldToModules(): void {
  for (const job of waitingJobs) Object.assign(job, { queue: 'waiting for a script' })
}
