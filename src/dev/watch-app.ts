import { once } from 'node:events'
import { basename, relative, resolve, sep } from 'node:path'
import { watch, type FSWatcher } from 'chokidar'
import { MEDIA_TYPES } from '../build/browser/media.js'
import type { Change } from '../compiler/compile.js'
import { forwardSlashes } from '../compiler/package-paths.js'
import { isMarkup } from '../compiler/read-markup.js'
import { MODEL_FILES } from '../entities/formats/model-files.js'
import { logError } from '../server/log.js'

/** Changes come in bursts. The more a build has to redo, the longer it waits for the end of one. */
const SETTLE_MS: Readonly<Record<Change, number>> = { markup: 5, code: 20, anything: 20 }

const SOURCE =
  /\.(dothtml|dotmaster|dotcontrol|[cm]?[jt]sx?|css)$|^(tsconfig.*|package|resources[\\/].+|migrations[\\/].+\.migration)\.json$/

const MAY_BE_IMPORTED = new RegExp(`\\.(json|csv|${MEDIA_TYPES.join('|')})$`)

/** A file that comes or goes may change what a path means, and so may a package. */
function changeOf(event: string, path: string): Change {
  if (event !== 'change' || basename(path) === 'package.json') return 'anything'
  return isMarkup(path) ? 'markup' : 'code'
}

/** Calls back after the app's sources change. */
export class AppWatcher {
  /** While the app does not compile, the fix may be a JSON file, a seed or an image that no build has read yet. */
  isBroken = false
  readonly #imported = new Set<string>()
  readonly #watcher: FSWatcher
  /** The first build knows nothing yet. */
  #changes = new Set<Change>(['anything'])
  #timer?: NodeJS.Timeout

  constructor(
    private readonly root: string,
    onChange: () => void,
  ) {
    this.#watcher = watch(root, {
      ignoreInitial: true,
      ignored: (path, stats) => this.#isIgnored(resolve(path), stats?.isFile()),
    })
    this.#watcher.on('error', (error) => logError('Watching the app failed', error))
    this.#watcher.on('all', (event, path) => {
      const mayBeFix = this.isBroken && MAY_BE_IMPORTED.test(path)
      if (!mayBeFix && !this.#isSource(resolve(path))) return
      const change = changeOf(event, path)
      this.#changes.add(change)
      clearTimeout(this.#timer)
      this.#timer = setTimeout(onChange, SETTLE_MS[change])
    })
  }

  async ready(): Promise<void> {
    await once(this.#watcher, 'ready')
  }

  /** The most that has happened since the last call. */
  takeChange(): Change {
    const changes = this.#changes
    this.#changes = new Set()
    return changes.has('anything') ? 'anything' : changes.has('code') ? 'code' : 'markup'
  }

  /** The app may import files of any kind, and from outside its folder. */
  include(files: readonly string[]): void {
    for (const file of files.map((path) => resolve(path))) {
      if (this.#imported.has(file) || file.includes(`${sep}node_modules${sep}`)) continue
      const isWatched = !this.#isIgnored(file, true)
      this.#imported.add(file)
      if (!isWatched) this.#watcher.add(file)
    }
  }

  close(): Promise<void> {
    clearTimeout(this.#timer)
    return this.#watcher.close()
  }

  #isSource(path: string): boolean {
    const own = relative(this.root, path)
    return this.#imported.has(path) || SOURCE.test(own) || MODEL_FILES.includes(forwardSlashes(own))
  }

  #isIgnored(path: string, isFile = false): boolean {
    if (this.#imported.has(path)) return false
    const parts = relative(this.root, path).split(sep)
    // The running app writes to `data/`.
    if (parts[0] === 'data' && isFile && !this.#isSource(path)) return true
    return parts.some((part) => part === 'node_modules' || part[0] === '.')
  }
}
