// Runs inside each server that a benchmark starts, and answers its questions.
import { subscribe } from 'node:diagnostics_channel'
import { setTimeout as delay } from 'node:timers/promises'
import { GCProfiler, getHeapStatistics } from 'node:v8'

const heapOf = ({ heapStatistics }) => heapStatistics.usedHeapSize
let profiler
let heapAtStart
let queries

const answers = {
  async memory() {
    // Buffers are freed, and pages go back to the system, a little after a collection.
    for (let round = 0; round < 3; round++) {
      globalThis.gc()
      await delay(300)
    }
    const { heapUsed, external, rss } = process.memoryUsage()
    return { heap: heapUsed + external, rss }
  },
  /** The most since the process began, so no peak can be missed. */
  peakMemory: () => process.resourceUsage().maxRSS * 1024,
  cpu() {
    const { user, system } = process.cpuUsage()
    return (user + system) / 1000
  },
  countAllocations() {
    profiler = new GCProfiler()
    profiler.start()
    heapAtStart = getHeapStatistics().used_heap_size
    return true
  },
  /** The bytes since `countAllocations`: what the heap has grown by, and what was collected. */
  allocated() {
    const grown = getHeapStatistics().used_heap_size - heapAtStart
    const { statistics } = profiler.stop()
    return statistics.reduce((sum, gc) => sum + heapOf(gc.beforeGC) - heapOf(gc.afterGC), grown)
  },
  /** Counts from the first time that it is asked. */
  queries() {
    if (queries === undefined) subscribe('dotwire:query', () => queries++)
    return (queries ??= 0)
  },
  skipMinute() {
    const { now } = Date
    Date.now = () => now() + 61_000
    return true
  },
}

const answer = async (question) => process.send(await answers[question]())
process.on('message', (question) => void answer(question))
