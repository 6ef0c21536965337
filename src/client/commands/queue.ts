import { isSame } from '../../common/expressions/operators.js'
import { store } from '../state/editing.js'
import { Effect } from '../state/effect.js'
import { commitPendingInput } from '../state/pending-input.js'
import { isContainer, read } from '../state/reactive.js'
import type { Scope } from '../view/scope.js'
import { clearFailure, showFailure } from './failure-banner.js'
import { Invalid, Redirected } from './transport.js'

interface Job {
  /** With `scopes`, this tells whether two jobs are the same. */
  readonly command: unknown
  readonly scopes: readonly Scope[]
  readonly data: readonly unknown[]
  readonly run: () => Promise<unknown>
  /** Set once it has sent arguments: whether a new click would send others. */
  hasNewArguments?: () => boolean
}

/** Ends a static command whose item has left the page. */
class Dropped extends Error {}

/** A navigation that turns out to be a download never unloads the page. */
const REDIRECT_PAUSE_MS = 3000

const status = { isRunning: false }
/** The first is running. */
const jobs: Job[] = []

export const isPostBackRunning = (): boolean => read(status, 'isRunning') as boolean

/** Server calls run one at a time, and each reads the state when its turn comes. */
export function enqueue(command: unknown, scope: Scope, event: Event, run: Job['run']): void {
  settle()
  const scopes = scope.chain.filter(({ holdsData, step }) => holdsData || step)
  const job = { command, scopes, data: scopes.map(({ data }) => data), run }

  const rival = jobs.findLastIndex((other) => isSameJob(job, other))
  // A second click is a slip. Anything else is news, which a job that still waits will see.
  const isSlip = /click$|^submit$/.test(event.type) && !jobs[0]?.hasNewArguments?.()
  if (rival > 0) jobs[rival] = job
  else if ((rival < 0 || !isSlip) && jobs.push(job) === 1) void work()
}

/** Lets a second click through, once it would send other arguments than the running job did. */
export function noteArguments(hasNewArguments: () => boolean): void {
  jobs[0]!.hasNewArguments = hasNewArguments
}

/** Waits for a call of the running static command, and ends that if its item goes meanwhile. */
export async function whileItemStays<T>(
  call: Promise<T>,
  hasNewArguments: () => boolean,
): Promise<T> {
  const job = Object.assign(jobs[0]!, { hasNewArguments })
  Effect.flush()
  // An earlier statement may have removed the item on purpose.
  const wasThere = !isItemGone(job)
  const answer = await call
  if (wasThere && job.scopes.some(({ isDisposed }) => isDisposed)) throw new Dropped()
  return answer
}

/** Brings the state up to what the user sees, and the rows up to the state. */
function settle(): void {
  commitPendingInput()
  Effect.flush()
}

const isSameJob = (a: Job, b: Job): boolean =>
  a.command === b.command && a.scopes.every((scope, index) => scope === b.scopes[index])

/** A row of scalars may have come to show its neighbour's value. */
const isItemGone = ({ scopes, data }: Job): boolean =>
  scopes.some(
    (scope, i) => scope.isDisposed || (!isContainer(scope.data) && !isSame(scope.data, data[i])),
  )

async function work(): Promise<void> {
  clearFailure()
  store(status, 'isRunning', true)
  for (let job = jobs[0]; job; jobs.shift(), job = jobs[0]) {
    try {
      settle()
      if (!isItemGone(job)) await job.run()
    } catch (error) {
      if (error instanceof Invalid || error instanceof Dropped) continue
      if (error instanceof Redirected) await pauseForNavigation()
      else showFailure(error)
      jobs.length = 0
    }
  }
  store(status, 'isRunning', false)
}

/** Keeps a second click from repeating the command while the next page loads. Back ends it. */
const pauseForNavigation = () =>
  new Promise((resume) => {
    setTimeout(resume, REDIRECT_PAUSE_MS)
    addEventListener('pageshow', resume, { once: true })
  })
