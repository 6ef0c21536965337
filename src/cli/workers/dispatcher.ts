import type { ChildProcess } from 'node:child_process'
import { createServer, type Socket } from 'node:net'
import type { ToWorker } from './messages.js'

/** As many as Node lets wait at a port. */
const MAX_WAITING = 511

/**
 * Owns the port, and hands each connection to the next worker. `node:cluster` would do that too, but
 * it gives up the port whenever no worker is alive, and strands a connection whose worker has just died.
 */
export class Dispatcher {
  readonly server = createServer({ pauseOnConnect: true, noDelay: true }, (socket) =>
    this.#hand(socket.on('error', () => {})),
  )
  /** Those that take connections. The next one is first. */
  readonly #turns = new Set<ChildProcess>()
  readonly #notYetTaken = new Map<ChildProcess, Socket[]>()
  readonly #waiting: Socket[] = []

  get hasWorkers(): boolean {
    return this.#turns.size > 0
  }

  add(worker: ChildProcess): void {
    this.#turns.add(worker)
    this.#notYetTaken.set(worker, [])
    for (const socket of this.#waiting.splice(0)) this.#hand(socket)
  }

  /** The worker has its own copy now. */
  noteTaken(worker: ChildProcess): void {
    this.#notYetTaken.get(worker)?.shift()?.destroy()
  }

  skip(worker: ChildProcess): void {
    this.#turns.delete(worker)
  }

  /** What a dead worker never took, it never read from, so another can. */
  remove(worker: ChildProcess): void {
    const stranded = this.#notYetTaken.get(worker) ?? []
    this.skip(worker)
    this.#notYetTaken.delete(worker)
    for (const socket of stranded) this.#hand(socket)
  }

  #hand(socket: Socket): void {
    const [worker] = this.#turns
    if (!worker) {
      if (this.#waiting.length < MAX_WAITING) this.#waiting.push(socket)
      else socket.destroy()
      return
    }
    this.#turns.delete(worker)
    this.#turns.add(worker)
    this.#notYetTaken.get(worker)!.push(socket)
    worker.send({ dotwire: 'connection' } satisfies ToWorker, socket, { keepOpen: true }, () => {})
  }
}
