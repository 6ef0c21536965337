import express, { type RequestHandler } from 'express'
import { ASSET_PATH } from '../common/protocol.js'
import type { Application } from './application.js'
import { assetServer } from './assets.js'
import { socketRequests } from './live/line.js'
import { Sockets } from './live/sockets.js'
import { handleRequest } from './pipeline/handle-request.js'
import { publicFiles } from './public-files.js'

/** `sockets` is absent if no page has one. */
export type AppHandler = RequestHandler & { readonly sockets?: Sockets }

/** Scripts and the files of `public/` are served as they are. Anything else is traced. */
export function middleware(application: Application): AppHandler {
  const serveAsset = assetServer(application.build.assets)
  const servePublic = publicFiles(application)
  const { middleware: own } = application.options
  const runOwn = own?.length ? express.Router().use(...(own as RequestHandler[])) : undefined
  const sockets = Sockets.of(application)

  const handler: RequestHandler = (request, response, next) => {
    if (sockets?.intercept(request, response)) return
    const { path } = request
    const check = socketRequests.get(request)?.check
    const handle = (error?: unknown) => {
      if (!check) handleRequest(application, request, response, next, error).catch(next)
      else if (error || !sockets) next(error)
      else sockets.serveCheck(check, request, response, next).catch(next)
    }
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
  return Object.assign(handler, { sockets })
}
