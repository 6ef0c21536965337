/** What an endpoint's script returns. */
import type { Answer, Fields } from './protocol.js'

const answers = new WeakSet<object>()

function known(answer: Answer): Answer {
  answers.add(answer)
  return answer
}

/** As the API sends it, a 64-bit integer is text. */
export const jsonOf = (data: unknown): string =>
  JSON.stringify(data ?? null, (_, value: unknown) =>
    typeof value === 'bigint' ? String(value) : value,
  )

const json = (status: number) => (data?: unknown, headers?: Fields) =>
  known({ status, kind: 'json', content: jsonOf(data), headers })

const problem = (status: number) => (message?: string) =>
  known({ status, kind: 'problem', content: message == null ? undefined : `${message}` })

export const helpers = {
  ok: json(200),
  created: json(201),
  noContent: () => known({ status: 204, kind: 'text' }),
  okText: (text: string, contentType = 'text/plain') =>
    known({ status: 200, kind: 'text', content: `${text}`, contentType }),
  okBinary: (base64: string, contentType = 'application/octet-stream') =>
    known({ status: 200, kind: 'binary', content: `${base64}`, contentType }),
  badRequest: problem(400),
  unauthorized: problem(401),
  forbidden: problem(403),
  notFound: problem(404),
  error: problem(500),
  response: (status: number, data?: unknown, error?: string) =>
    error == null ? json(status)(data) : problem(status)(error),
}

export function answerFor(returned: unknown): Answer {
  if (returned === undefined) return helpers.noContent()
  return answers.has(returned as object) ? (returned as Answer) : helpers.ok(returned)
}
