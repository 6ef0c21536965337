import type { RequestContext } from '../../server/request-context.js'

type Request = RequestContext['request']

/** Not express's, whose parser the app may have changed. */
export const queryOf = ({ url }: Request): URLSearchParams =>
  new URLSearchParams(/\?(.*)/s.exec(url)?.[1])
