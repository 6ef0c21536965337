import { Channel } from 'dotwire'

export const STAGES = ['To do', 'Doing', 'Done'] as const

export interface Task {
  readonly id: number
  readonly title: string
  /** An index of `STAGES`. */
  readonly stage: number
}

/** Says in a sentence what has happened. */
export const boardChanged = new Channel<string>('board')

/** In memory, so it suits one process. With workers or several nodes, keep tasks in a database. */
export class Tasks {
  readonly #all = new Map<number, Task>()
  #lastId = 0

  constructor() {
    const titles = ['Order the signage', 'Print the badges', 'Test the projector', 'Book the hall']
    titles.forEach((title, index) => this.add(title, Math.max(index - 1, 0)))
  }

  inStage(stage: number): Task[] {
    return [...this.#all.values()].filter((task) => task.stage === stage)
  }

  add(title: string, stage = 0): void {
    const id = ++this.#lastId
    this.#all.set(id, { id, title, stage })
    boardChanged.publish(`“${title}” was added.`)
  }

  /** Someone else may have been quicker, so a task that is gone is no error. */
  move(id: number, stage: number): void {
    const task = this.#all.get(id)
    if (!task || !STAGES[stage]) return
    this.#all.delete(id)
    this.#all.set(id, { ...task, stage })
    boardChanged.publish(`“${task.title}” moved to ${STAGES[stage]}.`)
  }

  remove(id: number): void {
    const task = this.#all.get(id)
    if (task && this.#all.delete(id)) boardChanged.publish(`“${task.title}” was removed.`)
  }
}
