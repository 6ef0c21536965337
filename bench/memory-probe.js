// Runs inside the server that bench/memory.js measures, and answers each line with its memory.
import { connect } from 'node:net'
import { createInterface } from 'node:readline'
import { setTimeout as delay } from 'node:timers/promises'

async function answer(connection) {
  for await (const _ of createInterface(connection)) {
    // Buffers are freed, and pages go back to the system, a little after a collection.
    for (let round = 0; round < 3; round++) await delay(300, globalThis.gc())
    connection.write(`${JSON.stringify(process.memoryUsage())}\n`)
  }
}

// The build inherits the option that loads this.
if (process.argv.includes('start')) {
  void answer(connect(Number(process.env.MEMORY_PROBE_PORT), '127.0.0.1'))
}
