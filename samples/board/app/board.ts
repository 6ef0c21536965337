import { MaxLength, Matches } from 'class-validator'
import { STAGES, Tasks, type Task } from './tasks.js'

export class Board {
  columns: { id: number; title: string; tasks: Task[] }[] = []
  news = ''

  @Matches(/\S/, { message: 'Give the task a title.' })
  @MaxLength(80, { message: 'Keep the title to 80 characters.' })
  title = ''

  constructor(private readonly tasks: Tasks) {}

  /** Every answer has the board as it is now, and only what differs is sent. */
  preRender() {
    this.columns = STAGES.map((title, id) => ({ id, title, tasks: this.tasks.inStage(id) }))
  }

  add() {
    this.tasks.add(this.title.trim())
    this.title = ''
  }

  move(task: Task, steps: number) {
    this.tasks.move(task.id, task.stage + steps)
  }

  remove(task: Task) {
    this.tasks.remove(task.id)
  }
}
