// Requests as a browser would send them.
import { Agent, request } from 'node:http'

/** What Chromium sends with every request, but for `Accept-Encoding`: no peer compresses. */
export const BROWSER_HEADERS = {
  'user-agent':
    'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36',
  'accept-language': 'en-GB,en;q=0.9',
}

/** What it adds to a page's own `fetch`. */
export const fetchHeaders = (url) => ({
  ...BROWSER_HEADERS,
  accept: '*/*',
  origin: new URL(url).origin,
  referer: url,
  'sec-ch-ua': '"Chromium";v="140", "Not=A?Brand";v="24"',
  'sec-ch-ua-mobile': '?0',
  'sec-ch-ua-platform': '"Linux"',
  'sec-fetch-dest': 'empty',
  'sec-fetch-mode': 'cors',
  'sec-fetch-site': 'same-origin',
})

// `fetch` takes longer for a request than these servers do.
const agent = new Agent({ keepAlive: true })

export const send = (url, headers = BROWSER_HEADERS, body) =>
  new Promise((resolve, reject) => {
    const method = body === undefined ? 'GET' : 'POST'
    request(url, { method, headers, agent }, (response) => {
      let text = ''
      response.setEncoding('utf8').on('data', (chunk) => (text += chunk))
      response.on('end', () => resolve({ text, headers: response.headers }))
    })
      .on('error', reject)
      .end(body)
  })
