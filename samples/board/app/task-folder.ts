import { randomUUID } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Task, TaskStore } from './tasks.js'

/** Stands in for a database: one file for each task, so that several processes can share them. */
export class TaskFolder implements TaskStore {
  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true })
  }

  values(): Task[] {
    return readdirSync(this.folder)
      .filter((name) => name.endsWith('.json'))
      .flatMap((name) => this.get(parseInt(name)) ?? [])
  }

  get(id: number): Task | undefined {
    try {
      return JSON.parse(readFileSync(this.#pathOf(id), 'utf8')) as Task
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
      throw error
    }
  }

  /** By way of another name, so that no process reads half a file. */
  set(id: number, task: Task): void {
    const draft = join(this.folder, randomUUID())
    writeFileSync(draft, JSON.stringify(task))
    renameSync(draft, this.#pathOf(id))
  }

  delete(id: number): void {
    rmSync(this.#pathOf(id), { force: true })
  }

  #pathOf(id: number): string {
    return join(this.folder, `${id}.json`)
  }
}
