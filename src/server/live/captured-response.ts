import type { ServerResponse } from 'node:http'

type Chunk = string | Uint8Array

/**
 * Makes a response go to no network. `done` is given its body, or nothing if it was destroyed. The
 * returned function ends it without calling `end`.
 *
 * express replaces a response's prototype, and middleware wraps the methods that it finds, so these
 * are set on the object and not in a subclass.
 */
export function capture(
  response: ServerResponse,
  done: (body: string | undefined) => void,
): () => void {
  const chunks: Chunk[] = []

  function take(...args: unknown[]): true {
    // Middleware hooks into this to set its cookies.
    if (!response.headersSent) response.writeHead(response.statusCode)
    const [chunk] = args
    if (typeof chunk === 'string' || chunk instanceof Uint8Array) chunks.push(chunk)
    const callback = args.at(-1)
    if (typeof callback === 'function') process.nextTick(callback)
    return true
  }

  function finish(body?: string): ServerResponse {
    if (response.finished) return response
    response.finished = true
    done(body)
    process.nextTick(() => {
      response.emit('finish')
      response.emit('close')
    })
    return response
  }

  response.write = take
  response.end = (...args: unknown[]) => (take(...args), finish(textOf(chunks)))
  response.destroy = () => finish()
  return finish
}

const textOf = (chunks: readonly Chunk[]): string =>
  chunks.length === 1 && typeof chunks[0] === 'string'
    ? chunks[0]
    : Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))).toString()
