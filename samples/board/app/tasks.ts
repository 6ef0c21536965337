import { randomInt } from 'node:crypto'
import { Channel } from 'dotwire'

export const STAGES = ['To do', 'Doing', 'Done'] as const

export interface Task {
  readonly id: number
  readonly title: string
  /** An index of `STAGES`. */
  readonly stage: number
  /** Its place in that stage. */
  readonly rank: number
}

/** As much of a `Map` as the board needs. */
export interface TaskStore {
  values(): Iterable<Task>
  get(id: number): Task | undefined
  set(id: number, task: Task): void
  delete(id: number): void
}

/** Says in a sentence what has happened. */
export const boardChanged = new Channel<string>('board')

const EXAMPLES = ['Order the signage', 'Print the badges', 'Test the projector', 'Book the hall']

export class Tasks {
  constructor(private readonly store: TaskStore) {
    if ([...store.values()].length > 0) return
    EXAMPLES.forEach((title, id) => this.#place({ id, title }, Math.max(id - 1, 0)))
  }

  inStage(stage: number): Task[] {
    const tasks = [...this.store.values()].filter((task) => task.stage === stage)
    return tasks.sort((a, b) => a.rank - b.rank)
  }

  add(title: string): void {
    this.#place({ id: randomInt(2 ** 40), title }, 0)
    boardChanged.publish(`“${title}” was added.`)
  }

  /** Someone else may have been quicker, so a task that is gone is no error. */
  move(id: number, stage: number): void {
    const task = this.store.get(id)
    if (!task || !STAGES[stage]) return
    this.#place(task, stage)
    boardChanged.publish(`“${task.title}” moved to ${STAGES[stage]}.`)
  }

  remove(id: number): void {
    const task = this.store.get(id)
    if (!task) return
    this.store.delete(id)
    boardChanged.publish(`“${task.title}” was removed.`)
  }

  #place({ id, title }: Pick<Task, 'id' | 'title'>, stage: number): void {
    const rank = (this.inStage(stage).at(-1)?.rank ?? 0) + 1
    this.store.set(id, { id, title, stage, rank })
  }
}
