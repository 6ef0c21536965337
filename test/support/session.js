import { applyPatch } from '../../dist/common/state/patch.js'

/** What the server has put in a page for its script. */
export function pageDataIn(html) {
  const [json] = /(?<=id="dotwire-page">).*?(?=<\/script>)/s.exec(html) ?? []
  return json && JSON.parse(json)
}

/** A page as a client without a browser has it, for sending requests by hand. */
export class Session {
  static async open(url, headers = {}) {
    const response = await fetch(url, { headers })
    const html = await response.text()
    const data = pageDataIn(html)
    if (!data) throw new Error(`${url} answered ${response.status}:\n${html}`)

    const sources = [...html.matchAll(/<script type="module" src="([^"]+)"/g)]
    const scripts = await Promise.all(
      sources.map(async ([, source]) => (await fetch(new URL(source, url))).text()),
    )
    const cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? headers.cookie
    const fields = {
      url,
      response,
      html,
      script: scripts.join('\n'),
      headers: { ...headers, cookie },
    }
    return Object.assign(new Session(), fields, data)
  }

  /** The id of the command or server call that the view spells like this. */
  idOf(binding) {
    const start = this.script.indexOf(`: ${binding}`)
    const [id] =
      /(?<=(?:command: ?[\w$]+\(|\bid: ?)")\w{12}(?=")/.exec(this.script.slice(start)) ?? []
    if (start < 0 || !id) throw new Error(`The page has no command ${binding}.`)
    return id
  }

  /**
   * Sends a patch against the cached state or, given `state`, the whole of it. After a success,
   * `this.state` is what a browser would hold.
   */
  async command(binding, fields = {}, headers = {}) {
    const base = 'state' in fields ? {} : { stateId: this.stateId }
    const message = { command: this.idOf(binding), shape: this.shape, ...base, ...fields }
    const answer = await this.post(message, headers)
    if (answer.stateId) {
      this.state = applyPatch(fields.state ?? applyPatch(this.state, fields.patch), answer.patch)
    }
    return answer
  }

  call(binding, args, fields = {}) {
    return this.post({ call: this.idOf(binding), args, ...fields })
  }

  /** Gives the answer's fields and its `status`. A header that is null is left out. */
  async post(message, headers = {}) {
    const all = {
      'content-type': 'application/vnd.dotwire+json',
      'x-dotwire-token': this.token,
      ...this.headers,
      ...headers,
    }
    const response = await fetch(this.url, {
      method: 'POST',
      headers: Object.entries(all).filter(([, value]) => value !== null),
      body: typeof message === 'string' ? message : JSON.stringify(message),
    })
    const answer = await response.json()
    this.stateId = answer.stateId ?? this.stateId
    return { status: response.status, ...answer }
  }
}
