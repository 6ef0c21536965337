import { ServerResponse, type IncomingMessage } from 'node:http'

type Chunk = string | Uint8Array

/**
 * A response that goes to no network. `done` is given its body, or nothing if it was destroyed.
 *
 * express replaces a response's prototype, and middleware wraps the methods that it finds, so these
 * are set on the object and not in a subclass.
 */
export function capturedResponse(
  request: IncomingMessage,
  done: (body: string | undefined) => void,
): { response: ServerResponse; drop: () => void } {
  const response = new ServerResponse(request)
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
  return { response, drop: finish }
}

const textOf = (chunks: readonly Chunk[]): string =>
  chunks.length === 1 && typeof chunks[0] === 'string'
    ? chunks[0]
    : Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))).toString()
