import { join, resolve } from 'node:path'
import type { RequestHandler } from 'express'
import { BUILD_FOLDER } from './common/manifest.js'
import { Application } from './server/application.js'
import { hasBuild, loadBuild } from './server/load-build.js'
import { middleware } from './server/middleware.js'
import { shutDown } from './server/shut-down.js'

export interface DotwireOptions {
  /** The app's folder, which holds `views/`. */
  readonly root: string
  /** Serves the sources with hot reload, and shows errors in full. Never in production. */
  readonly dev?: boolean
}

export type DotwireMiddleware = RequestHandler & {
  /**
   * Closes the sockets, answers new requests with 503, gives running ones `limits.drainSeconds` to
   * finish, and disposes the singletons. In development it stops watching, and waits for no request.
   */
  close(): Promise<void>
}

/**
 * An app as express middleware. It serves the output of `dotwire build`, and builds first if there
 * is none.
 *
 * @example
 * app.use('/office', await dotwire({ root: 'office' }))
 */
export async function dotwire({ root: given, dev }: DotwireOptions): Promise<DotwireMiddleware> {
  const root = resolve(given)
  // The compiler is imported on demand, so that a built app loads neither TypeScript nor esbuild.
  if (dev) {
    const { DevServer } = await import('./dev/dev-server.js')
    const server = await DevServer.start(root)
    return Object.assign(server.handler, { close: () => server.close() })
  }

  const folder = join(root, BUILD_FOLDER)
  if (!hasBuild(folder)) {
    const { buildOnce, filesOf } = await import('./build/builder.js')
    const { writeBuild } = await import('./build/write-build.js')
    writeBuild(folder, filesOf(await buildOnce(root)))
  }
  const application = await Application.start(await loadBuild(folder), { root, isDev: false })
  const handler = middleware(application)
  let closed: Promise<void> | undefined
  return Object.assign(handler, {
    close: () => (closed ??= shutDown(application, handler.sockets)),
  })
}
