import { join } from 'node:path'
import express, { type RequestHandler } from 'express'
import { ASSET_PATH } from '../common/protocol.js'
import type { Application } from './application.js'
import { assetServer } from './assets.js'
import { handleRequest } from './pipeline/handle-request.js'

/** Scripts and the files of `public/` are served as they are. Anything else is traced. */
export function middleware(application: Application): RequestHandler {
  const serveAsset = assetServer(application.build.assets)
  const servePublic = express.static(join(application.hosting.root, 'public'), {
    index: false,
    redirect: false,
    setHeaders: (response) => response.setHeader('X-Content-Type-Options', 'nosniff'),
  })
  const { middleware: own } = application.options
  const runOwn = own?.length ? express.Router().use(...(own as RequestHandler[])) : undefined

  return (request, response, next) => {
    const { path } = request
    const handle = (error?: unknown) =>
      void handleRequest(application, request, response, next, error).catch(next)
    const servePage = () => (runOwn ? void runOwn(request, response, handle) : handle())
    if (path.startsWith(ASSET_PATH)) return serveAsset(request, response, next)
    // Asking the disk about every page would cost more than rendering it.
    if (!/\.\w+$/.test(path)) return servePage()

    servePublic(request, response, (error?: unknown) => {
      if (error) next(error)
      else if (path === '/favicon.ico') response.status(204).end()
      else servePage()
    })
  }
}
