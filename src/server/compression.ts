import { gzipSync } from 'node:zlib'
import type { Response } from 'express'
import type { Application } from './application.js'

/** Less than this fits one packet as it is. */
const LEAST_BYTES = 1024
/** The highest of zlib's fast levels. */
const LEVEL = 3

export const compresses = ({ options, hosting }: Application): boolean =>
  options.compression !== false && !hosting.isDev

/** A page or an answer as it should be sent. Sets the headers that say how. */
export function encodeBody(application: Application, response: Response, body: string) {
  const { req: request } = response
  const { 'accept-encoding': accepted, 'sec-fetch-site': site, cookie } = request.headers
  if (!accepted || body.length < LEAST_BYTES || !compresses(application)) return body
  // A site that can put its guesses into a visitor's page would learn its secrets from the size (BREACH).
  if (cookie && (site === 'cross-site' || site === 'same-site')) return body
  if (request.acceptsEncodings('gzip', 'identity') !== 'gzip') return body
  response.vary('Accept-Encoding').setHeader('Content-Encoding', 'gzip')
  return gzipSync(body, { level: LEVEL })
}
