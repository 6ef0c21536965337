import { Channel } from '../../server/live/channel.js'

export interface ImportProgress {
  done: number
  total: number
}

/** Each import page has a topic of its own. */
export const importProgress = new Channel<ImportProgress>('dotwire-import')

const INTERVAL_MS = 250

export function progressReporter(key: string): (done: number, total: number) => void {
  let due = 0
  return (done, total) => {
    if (performance.now() < due) return
    due = performance.now() + INTERVAL_MS
    importProgress.for(key).publish({ done, total })
  }
}
