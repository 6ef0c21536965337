import { gzipSync } from 'node:zlib'
import type { RequestHandler } from 'express'
import { ASSET_PATH } from '../common/protocol.js'

const COMPRESSIBLE = /\.(js|css|svg|ttf|otf|eot)$/

/** Serves a build's scripts, styles, fonts and images. Their names hold a hash of their content, so they never expire. */
export function assetServer(assets: ReadonlyMap<string, Buffer>): RequestHandler {
  const compressed = new Map<string, Buffer>()

  return (request, response, next) => {
    const name = request.path.slice(ASSET_PATH.length)
    let content = assets.get(name)
    if (!content) return next()

    if (COMPRESSIBLE.test(name) && request.acceptsEncodings('gzip', 'identity') === 'gzip') {
      if (!compressed.has(name)) compressed.set(name, gzipSync(content, { level: 9 }))
      content = compressed.get(name)!
      response.setHeader('Content-Encoding', 'gzip')
    }
    response.type(name.slice(name.lastIndexOf('.'))).vary('Accept-Encoding')
    response.setHeader('Cache-Control', 'public, max-age=31536000, immutable')
    response.setHeader('X-Content-Type-Options', 'nosniff')
    response.end(content)
  }
}
