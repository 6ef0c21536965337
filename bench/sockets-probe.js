// Runs inside the server that bench/sockets.js measures, and answers its questions.
import { setTimeout as delay } from 'node:timers/promises'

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
  cpu() {
    const { user, system } = process.cpuUsage()
    return (user + system) / 1000
  },
  skipMinute() {
    const { now } = Date
    Date.now = () => now() + 61_000
    return true
  },
}

const answer = async (question) => process.send(await answers[question]())
process.on('message', (question) => void answer(question))
