import { execFile } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'

const SAMPLE_EVERY_MS = 25

/** A build is three processes: Node, the checker and the bundler. */
async function kilobytesOf(pid) {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss='])
  const rows = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number))
  return rows
    .filter(([own, parent]) => own === pid || parent === pid)
    .reduce((sum, [, , resident]) => sum + resident, 0)
}

/** The most resident memory that a process and its children have together. Sampling slows it, so do not time it too. */
export async function peakMegabytesOf(child) {
  let peak = 0
  while (child.exitCode === null && child.signalCode === null) {
    peak = Math.max(peak, await kilobytesOf(child.pid))
    await sleep(SAMPLE_EVERY_MS)
  }
  return peak / 1024
}
