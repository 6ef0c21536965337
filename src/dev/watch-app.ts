import { once } from 'node:events'
import { relative, sep } from 'node:path'
import { watch } from 'chokidar'
import { logError } from '../server/log.js'

/** An editor may save a file in several steps. */
const SETTLE_MS = 20

const SOURCE = /\.(dothtml|dotmaster|dotcontrol|[cm]?[jt]s|css)$|^(tsconfig|package)\.json$/

/** Calls back after the app's sources change, and gives the function that stops watching. */
export async function watchApp(root: string, onChange: () => void): Promise<() => Promise<void>> {
  const watcher = watch(root, {
    ignoreInitial: true,
    ignored(path) {
      const parts = relative(root, path).split(sep)
      return parts[0] === 'data' || parts.some((part) => part === 'node_modules' || part[0] === '.')
    },
  })

  let timer: NodeJS.Timeout | undefined
  watcher.on('error', (error) => logError('Watching the app failed', error))
  watcher.on('all', (_, path) => {
    if (!SOURCE.test(relative(root, path))) return
    clearTimeout(timer)
    timer = setTimeout(onChange, SETTLE_MS)
  })
  await once(watcher, 'ready')

  return () => {
    clearTimeout(timer)
    return watcher.close()
  }
}
