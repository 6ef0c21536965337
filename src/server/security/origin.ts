import type { Request } from 'express'
import { Refusal } from '../pipeline/refusals.js'

const isOurs = ({ host }: Request, url: string | undefined): boolean =>
  url === undefined || (URL.canParse(url) && new URL(url).host === host)

export const isWrite = ({ method }: Request): boolean => !/^(GET|HEAD|OPTIONS)$/.test(method)

/** True of any client that is not a browser. */
export function isSameOrigin(request: Request): boolean {
  const { 'sec-fetch-site': site, origin } = request.headers
  return site ? site === 'same-origin' : isOurs(request, origin)
}

export const crossOrigin = () =>
  new Refusal('cross_origin', 'The request came from another origin.')

export function verifyOrigin(request: Request): void {
  if (!isSameOrigin(request)) throw crossOrigin()
}

/** For a GET, which may also come from the address bar, and names no origin over plain HTTP. */
export function verifyNotCrossSite(request: Request): void {
  const { 'sec-fetch-site': site, referer } = request.headers
  if (site === 'none') return
  verifyOrigin(request)
  if (!site && !isOurs(request, referer)) throw crossOrigin()
}
