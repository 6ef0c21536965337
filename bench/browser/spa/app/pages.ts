import { IsNotEmpty } from 'class-validator'
import { ViewModelBase } from 'dotwire'

export class Site extends ViewModelBase {
  search = ''
  crumbs = ['Home']
}

export class Task {
  @IsNotEmpty() title = 'Task'
  isDone = false
  owner: string | null = null
  tags = ['new']

  constructor(public id: number) {}
}

export class Tasks extends Site {
  owners = ['Ada', 'Grace']
  tasks = [new Task(1), new Task(2)]

  replace(): void {
    this.tasks = this.tasks.map(({ id }) => new Task(id + 2))
  }

  finish(task: Task): void {
    task.isDone = true
  }
}

export class About extends Site {
  crumbs = ['Home', 'About']
}
