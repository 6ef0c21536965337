import { isSame } from '../../common/expressions/operators.js'
import { store } from '../state/editing.js'
import { Effect } from '../state/effect.js'
import { commitPendingInput } from '../state/pending-input.js'
import { isContainer, read } from '../state/reactive.js'
import type { Scope } from '../view/scope.js'
import { clearFailure, showFailure } from './failure-banner.js'
import { Invalid, Redirected } from './transport.js'

interface Job {
  /** With `data`, this tells whether two jobs are the same. */
  readonly command: unknown
  readonly scopes: readonly Scope[]
  readonly data: readonly unknown[]
  readonly run: () => Promise<unknown>
}

/** A navigation that turns out to be a download never unloads the page. */
const REDIRECT_PAUSE_MS = 3000

const status = { isRunning: false }
/** The first is running. */
const jobs: Job[] = []

export const isPostBackRunning = (): boolean => read(status, 'isRunning') as boolean

/** Server calls run one at a time, and each reads the state when its turn comes. */
export function enqueue(command: unknown, scope: Scope, event: Event, run: Job['run']): void {
  commitPendingInput()
  const scopes = scope.chain.filter(({ holdsData, step }) => holdsData || step)
  const job = { command, scopes, data: scopes.map(({ data }) => data), run }

  // A second click is a slip. Anything else is news, unless a job that will see it is waiting.
  const rivals = /click$|^submit$/.test(event.type) ? jobs : jobs.slice(1)
  if (rivals.some((other) => isSameJob(job, other))) return
  if (jobs.push(job) === 1) void work()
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
      commitPendingInput()
      Effect.flush()
      if (!isItemGone(job)) await job.run()
    } catch (error) {
      if (error instanceof Invalid) continue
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
