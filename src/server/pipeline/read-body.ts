import express, { type Request, type Response } from 'express'
import { socketRequests } from '../live/line.js'
import { Refusal } from './refusals.js'

export function bodyReader(
  limit: number,
): (request: Request, response: Response) => Promise<Buffer> {
  const parse = express.raw({ type: () => true, limit })
  const tooLarge = () =>
    new Refusal('too_large', `The request is larger than ${limit} bytes (limits.bodyBytes).`)

  return (request, response) =>
    new Promise((resolve, reject) => {
      // express would first wait for the whole body.
      if (Number(request.headers['content-length']) > limit) return reject(tooLarge())
      const whole = socketRequests.get(request)?.body
      if (whole) return resolve(whole)
      let received = 0
      request.on('data', ({ length }: Buffer) => {
        if ((received += length) > limit) reject(tooLarge())
      })

      parse(request, response, (error?: unknown) => {
        const { type, message } = (error ?? {}) as { type?: string; message?: string }
        const body: unknown = request.body
        if (type === 'entity.too.large') reject(tooLarge())
        else if (error) reject(new Refusal('malformed', `The body cannot be read: ${message}.`))
        else if (Buffer.isBuffer(body)) resolve(body)
        else if (body === undefined) reject(new Refusal('malformed', 'The request has no body.'))
        else reject(new Error('Another middleware has read the body. Mount Dotwire before it.'))
      })
    })
}
