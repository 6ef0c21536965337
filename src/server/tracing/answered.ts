import type { Response } from 'express'

/** An app that answers by itself may do so after its request has ended, and only then has a status. */
export function whenAnswered(response: Response, then: () => void): void {
  if (response.writableEnded || response.destroyed) then()
  else response.once('close', then)
}
