// Measures the CPU time of a page's main thread, which other processes hardly disturb.
import { once } from 'node:events'

/** Runs in the page. A trace notes the thread's time at each mark. */
export function installStopwatch() {
  let label
  let request
  const start = () => performance.mark(`start ${label}`)
  const stop = () => performance.mark(`stop ${label}`)
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))

  const fetch = window.fetch.bind(window)
  // The watch stands still from the call of `fetch` until the answer's text is there to be parsed.
  window.fetch = (...args) => {
    stop()
    return (request = fetch(...args).then(async (response) => {
      const { ok, status, redirected, url } = response
      const text = await response.text()
      await painted()
      start()
      return { ok, status, redirected, url, json: async () => JSON.parse(text) }
    }))
  }

  /** Gives the table's text as it is when the watch stops, so no work can be left for later. */
  window.timed = async (name, action) => {
    await painted()
    ;[label, request] = [name, undefined]
    start()
    await action()
    await Promise.resolve(request)
    // Updates are batched in microtasks, and no frame can come between those.
    for (let turn = 0; turn < 50; turn++) await Promise.resolve()
    stop()
    const textOf = ({ cells }) => [...cells].map((cell) => cell.textContent).join('|')
    return [...document.querySelectorAll('tr')].map(textOf).join('\n')
  }
}

/** The milliseconds that the stopwatch ran during `action`, by the names given to `timed`. */
export async function scriptTimes(session, action) {
  const events = []
  const collect = ({ value }) => events.push(...value)
  session.on('Tracing.dataCollected', collect)
  const traceConfig = { includedCategories: ['blink.user_timing'], excludedCategories: ['*'] }
  await session.send('Tracing.start', { traceConfig })
  await action()
  await Promise.all([once(session, 'Tracing.tracingComplete'), session.send('Tracing.end')])
  session.off('Tracing.dataCollected', collect)

  const times = {}
  for (const { name, tts } of events) {
    const [, edge, label] = /^(start|stop) (.*)/.exec(name) ?? []
    if (edge) times[label] = (times[label] ?? 0) + (edge === 'stop' ? tts : -tts) / 1000
  }
  return times
}
