import { request } from 'node:http'

/** The lines of a server's output that are JSON. */
export const logOf = ({ output }) =>
  output
    .split('\n')
    .slice(0, -1)
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line))

/** Unlike `fetch`, it sends any header and decodes nothing. */
export const rawGet = (url, headers = {}) =>
  new Promise((resolve, reject) => {
    const read = async (response) => ({
      status: response.statusCode,
      headers: response.headers,
      body: Buffer.concat(await response.toArray()),
    })
    request(url, { headers }, (response) => resolve(read(response)))
      .on('error', reject)
      .end()
  })
