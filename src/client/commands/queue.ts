import { isSame } from '../../common/expressions/operators.js'
import { followEdits } from '../edits/saving.js'
import { raise } from '../events.js'
import { commitPendingInput } from '../inputs/bound-inputs.js'
import { pauseForNavigation } from '../navigation.js'
import { Effect } from '../state/effect.js'
import { isContainer, notify, watch } from '../state/reactive.js'
import type { Scope } from '../view/scope.js'
import { Invalid, Redirected, Rejected } from './endings.js'
import { clearFailure } from './failure-banner.js'
import type { Invocation } from './invocation.js'

export interface Job extends Invocation {
  /** With `scopes` and the arguments, this tells whether two jobs are the same. */
  readonly command: unknown
  readonly scopes: readonly Scope[]
  readonly data: readonly unknown[]
  readonly run: () => unknown
  readonly resolve: (result: unknown) => void
  readonly reject: (error: unknown) => void
  isStarted?: boolean
  isAhead?: boolean
  /** Set once it has sent arguments: whether a new click would send others. */
  hasNewArguments?: () => boolean
}

/** Of all queues, running and waiting, oldest first. */
const jobs: Job[] = []
const holds = new Set<unknown>()
let current: Job
let answered: Job | undefined

/** Goes up whenever the page is left, which ends what has yet to reach a queue. */
export let abandonments = 0

export const isPostBackRunning = (): boolean => watch(jobs).length > 0

/** The queue of each command that runs or waits. Read it inside `scope.watch` to hear of changes. */
export const busyQueues = (): string[] => watch(jobs).map(({ queue = 'default' }) => queue)

/** The job whose statements are running. Read it before the first `await`. */
export const currentJob = (): Job => current

/** The job whose answer is being applied, if any is. */
export const answeredJob = (): Job | undefined => answered

export const hasCommandsWithin = (outer: Scope): boolean =>
  watch(jobs).some(({ scope }) => scope.chain.includes(outer))

/** The data contexts around a command, and what they hold now. */
export function itemOf(scope: Scope): Pick<Job, 'scopes' | 'data'> {
  const scopes = scope.chain.filter(({ holdsData, step }) => holdsData || step)
  return { scopes, data: scopes.map(({ data }) => data) }
}

/** The jobs of a queue run one at a time, and each reads the state when its turn comes. */
export const enqueue = (command: unknown, invocation: Invocation, run: Job['run']) =>
  new Promise((resolve, reject) => {
    settle()
    const { scope, concurrency, queue, details } = invocation
    const job: Job = { ...invocation, ...itemOf(scope), command, run, resolve, reject }

    const rival = !concurrency && details.event && jobs.findLast((other) => isSameJob(job, other))
    // A second click is a slip. Anything else is news, which a job that still waits will see.
    const isSlip =
      rival &&
      rival.isStarted &&
      /click$|^submit$/.test(details.event.type) &&
      !rival.hasNewArguments?.()
    if (isSlip || (concurrency === 'Deny' && firstIn(queue))) throw new Rejected('busy')

    // A timer's tick must not take away a message that the user has yet to read.
    if (details.event && jobs.length === 0) clearFailure()
    if (rival && !rival.isStarted) {
      rival.reject(new Rejected('superseded'))
      jobs[jobs.indexOf(rival)] = job
    } else jobs.push(job)
    notify(jobs)
    advance()
  })

/** No command starts until the promise has settled, either way. Those that wait count as running. */
export function holdCommandsUntil(promise: Promise<unknown>): void {
  const release = () => {
    holds.delete(promise)
    advance()
  }
  holds.add(promise)
  promise.then(release, release)
}

/** During a hold: puts the commands that `ask` asks for ahead of those that wait. */
export function aheadOfWaiting(ask: () => void): void {
  const known = new Set(jobs)
  ask()
  for (const job of jobs) job.isAhead ||= !known.has(job)
  jobs.sort((a, b) => Number(isBehind(a)) - Number(isBehind(b)))
}

/** For when what they were held for has failed. Those that were put ahead stay. */
export const abandonWaiting = (): void => discard(isBehind, new Rejected('abandoned'))

const isBehind = ({ isStarted, isAhead }: Job): boolean => !isStarted && !isAhead

/** For leaving the page: discards the waiting commands, and ignores the answers of running ones. */
export function abandonCommands(): void {
  abandonments++
  holds.clear()
  discard(() => true, new Rejected('abandoned'))
}

/** Waits for a job's request, and ends the job if it has been abandoned meanwhile. */
export async function answerTo<T>(job: Job, request: Promise<T>): Promise<T> {
  answered = undefined
  const answer = await request
  if (!jobs.includes(job)) throw new Rejected('abandoned')
  current = answered = job
  return answer
}

/** As `answerTo`, for a static command, which also ends if its item goes meanwhile. */
export async function whileWanted<T>(job: Job, start: () => Promise<T>): Promise<T> {
  Effect.flush()
  // An earlier statement may have removed the item on purpose.
  const wasThere = !isItemGone(job)
  const answer = await answerTo(job, start())
  if (wasThere && job.scopes.some(({ isDisposed }) => isDisposed)) throw new Rejected('itemGone')
  return answer
}

/** A row of scalars may have come to show its neighbour's value. */
export const isItemGone = ({ scopes, data }: Pick<Job, 'scopes' | 'data'>): boolean =>
  scopes.some(
    (scope, i) => scope.isDisposed || (!isContainer(scope.data) && !isSame(scope.data, data[i])),
  )

/** Brings the state up to what the user sees, and the rows up to the state. */
export function settle(): void {
  commitPendingInput()
  Effect.flush()
}

const firstIn = (queue: string | undefined) => jobs.find((job) => job.queue === queue)

const isSameJob = (a: Job, b: Job): boolean =>
  a.command === b.command &&
  a.queue === b.queue &&
  a.scopes.every((scope, index) => scope === b.scopes[index]) &&
  a.details.args.every((value, index) => isSame(value, b.details.args[index]))

function advance(): void {
  for (const job of jobs.slice()) {
    const hasTurn = job.concurrency === 'Default' || firstIn(job.queue) === job
    if (hasTurn && !job.isStarted && holds.size === 0) void work(job)
  }
}

async function work(job: Job): Promise<void> {
  job.isStarted = true
  try {
    settle()
    if (isItemGone(job)) throw new Rejected('itemGone')
    raise('postbackHandlersCompleted', job.details)
    current = job
    const onSuccess = followEdits(job)
    const result = await job.run()
    onSuccess()
    job.resolve(result)
  } catch (error) {
    answered = undefined
    job.reject(error)
    if (error instanceof Redirected) await pauseForNavigation()
    // What waits behind a failure was asked for in the belief that this would succeed.
    if (jobs.includes(job) && !(error instanceof Invalid || error instanceof Rejected))
      discard((other) => other.queue === job.queue && !other.isStarted, new Rejected('abandoned'))
  }
  answered = undefined
  discard((other) => other === job)
  // In a task of its own, so that this command's last events come before the next one's first.
  setTimeout(advance)
}

function discard(isOver: (job: Job) => boolean, reason?: Rejected): void {
  for (const job of jobs.filter(isOver)) {
    jobs.splice(jobs.indexOf(job), 1)
    job.reject(reason)
  }
  notify(jobs)
}
