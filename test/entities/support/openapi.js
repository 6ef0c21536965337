import { Ajv2020 } from 'ajv/dist/2020.js'
import { expect } from 'vitest'

/**
 * Gives `call`, which fails unless the request and the answer are both as the document says, and
 * `uncalled`, which lists the operations that have not yet succeeded.
 */
export function checkedBy(document, base, { headers: usual = {} } = {}) {
  const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(document, 'api')
  const called = new Set()

  function check(schema, value, subject) {
    const absolute = JSON.stringify(schema).replaceAll('"#/', '"api#/')
    // An answer must not have more than the document says, either.
    const closed = { allOf: [JSON.parse(absolute)], unevaluatedProperties: false }
    expect(ajv.validate(closed, value) ? [] : ajv.errors, subject).toEqual([])
  }

  async function call(status, method, path, options = {}) {
    const { id, query = '', body, alternative = 0, headers = usual } = options
    const subject = `${method} ${path}`
    const { requestBody, responses } = document.paths[path][method]
    const isJson = body !== undefined && !Buffer.isBuffer(body) && !(body instanceof FormData)
    if (isJson) check(requestBody.content['application/json'].schema, body, subject)
    const response = await fetch(base + path.replace('{id}', id) + query, {
      method: method.toUpperCase(),
      headers: { ...headers, ...(isJson && { 'content-type': 'application/json' }) },
      body: isJson ? JSON.stringify(body) : body,
    })
    const text = await response.text()
    expect(response.status, `${subject}: ${text}`).toBe(status)
    if (response.ok) called.add(subject)

    const { content, headers: promised = {} } = responses[status]
    for (const name of Object.keys(promised))
      expect(response.headers.has(name), `${subject}: ${name}`).toBe(true)
    if (!content || content['application/octet-stream']) return text
    const { schema } = content[response.headers.get('content-type').split(';')[0]]
    const answer = JSON.parse(text)
    check(schema.anyOf?.[alternative] ?? schema, answer, subject)
    return answer
  }

  const uncalled = () =>
    Object.entries(document.paths)
      .flatMap(([path, item]) => Object.keys(item).map((method) => [method, path]))
      .filter((operation) => !called.has(operation.join(' ')))
  return { call, uncalled }
}
