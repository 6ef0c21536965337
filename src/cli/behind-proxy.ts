import type { Express, RequestHandler } from 'express'
import type { AppOptions } from '../server/app-options.js'
import { log } from '../server/log.js'

/** Mounts the pages as the config says that a proxy reaches them. */
export function mountBehindProxy(app: Express, pages: RequestHandler, options: AppOptions): void {
  const { trustProxy } = options
  if (trustProxy === undefined) app.use(warnOfUntrustedProxy())
  else trust(app, trustProxy)

  const basePath = basePathOf(options)
  if (basePath) app.use(restoreBasePath(basePath)).use(basePath, pages)
  else app.use(pages)
}

function trust(app: Express, proxies: NonNullable<AppOptions['trustProxy']>): void {
  try {
    app.set('trust proxy', proxies)
  } catch (cause) {
    const forms = "a number of proxies, their addresses or subnets, or 'loopback'"
    throw new Error(`trustProxy takes ${forms}: ${(cause as Error).message}.`, { cause })
  }
}

function warnOfUntrustedProxy(): RequestHandler {
  let hasWarned = false
  return (request, _, next) => {
    if (!hasWarned && request.headers['x-forwarded-proto'] === 'https') {
      hasWarned = true
      log().warn('A proxy says that it serves HTTPS. Set trustProxy, or cookies are not Secure.')
    }
    next()
  }
}

function basePathOf({ basePath = '' }: AppOptions): string {
  const path = basePath.replace(/\/$/, '')
  if (/^(\/(?!\.+(\/|$))[\w.~-]+)*$/.test(path)) return path
  throw new Error(
    `basePath must look like /office, in letters, digits and . _ ~ -, not "${basePath}".`,
  )
}

/** Some proxies pass the base path on, and some take it off. */
function restoreBasePath(basePath: string): RequestHandler {
  const start = `${basePath.toLowerCase()}/`
  return (request, _, next) => {
    if (!`${request.path.toLowerCase()}/`.startsWith(start)) {
      request.url = request.originalUrl = basePath + request.url
    }
    next()
  }
}
