import { setTimeout } from 'node:timers/promises'

/** The bytes of JavaScript objects that a page keeps. */
export async function heapOf(session) {
  await session.send('HeapProfiler.collectGarbage')
  return (await session.send('Runtime.getHeapUsage')).usedSize
}

/** With the DOM nodes and the listeners that are alive, in the document or not. */
export async function memoryOf(session) {
  // A task that is still queued may hold a row, and nodes go one collection after their wrappers.
  for (let turn = 0; turn < 3; turn++) {
    await heapOf(session)
    await setTimeout(100)
  }
  const bytes = await heapOf(session)
  const { nodes, jsEventListeners: listeners } = await session.send('Memory.getDOMCounters')
  return { bytes, nodes, listeners }
}
