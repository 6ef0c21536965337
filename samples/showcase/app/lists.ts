export interface Task {
  id: number
  title: string
  isDone: boolean
}

export class ListsViewModel {
  tasks: Task[] = [
    { id: 1, title: 'Send the March invoices', isDone: true },
    { id: 2, title: 'Renew the warehouse lease', isDone: false },
    { id: 3, title: 'Order packing tape', isDone: false },
  ]
  newTitle = ''

  add(): void {
    const id = Math.max(0, ...this.tasks.map((task) => task.id)) + 1
    this.tasks.push({ id, title: this.newTitle.trim() || 'Untitled', isDone: false })
    this.newTitle = ''
  }

  remove(task: Task): void {
    this.tasks = this.tasks.filter((other) => other !== task)
  }

  sort(): void {
    this.tasks.sort((a, b) => a.title.localeCompare(b.title))
  }
}
