import { currentJob, whileWanted, type Job } from '../commands/queue.js'

const waitingJobs = /* @__PURE__ */ new Set<Job>()

/** Has the running static command wait for the app's own code, as it would for the server. */
export async function waitFor(start: () => unknown): Promise<unknown> {
  const job = currentJob()
  const { queue } = job
  try {
    return await whileWanted(job, () => {
      waitingJobs.add(job)
      return Promise.resolve(start())
    })
  } finally {
    waitingJobs.delete(job)
    Object.assign(job, { queue })
  }
}

/** A script's command must not queue behind a static command that is waiting for that script. */
export function yieldToModules(): void {
  for (const job of waitingJobs) Object.assign(job, { queue: 'waiting for a script' })
}
