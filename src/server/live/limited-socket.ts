import { WebSocket } from 'ws'
import { CLOSE_CODES } from '../../common/live-protocol.js'
import { log } from '../log.js'

const OVER_A_LIMIT: unknown[] = [CLOSE_CODES.tooLarge, CLOSE_CODES.tooSlow, CLOSE_CODES.tooFast]

/** Logs a closing that a limit has caused. ws itself closes for a large message, but gives no reason. */
export const limitedSocket = (maxBytes: number): typeof WebSocket =>
  class extends WebSocket {
    override close(code?: number, given?: string | Buffer): void {
      const reason =
        code === CLOSE_CODES.tooLarge
          ? `A message is over ${maxBytes} bytes (limits.socketMessageBytes).`
          : given
      // ws also comes here to confirm a client's closing, whose reason is a Buffer.
      if (this.readyState === this.OPEN && !Buffer.isBuffer(given) && OVER_A_LIMIT.includes(code)) {
        log().warn('A socket was closed: %s', String(reason))
      }
      super.close(code, reason)
    }
  }
