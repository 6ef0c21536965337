import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { tmpdir } from 'node:os'
import { Redis } from 'ioredis'
import { afterAll, beforeAll, describe } from 'vitest'
import { hasRedis, REDIS_MARK } from '../../scripts/find-redis.js'
import { freePort } from '../../scripts/free-port.js'

/** A redis-server of a test's own, which it may flush, freeze or stop. */
export class RedisServer {
  password = 'hush/hush@7'
  port
  #process

  get url() {
    return `redis://:${encodeURIComponent(this.password)}@127.0.0.1:${this.port}`
  }

  /** A second call keeps the port. Nothing is kept on disk. */
  async start() {
    await this.stop()
    this.port ??= await freePort()
    const options = { port: this.port, bind: '127.0.0.1', requirepass: this.password, save: '' }
    const args = Object.entries(options).flatMap(([name, value]) => [`--${name}`, `${value}`])
    const server = (this.#process = spawn('redis-server', args, { cwd: tmpdir() }))
    let output = ''
    await new Promise((resolve, reject) => {
      server.stdout.on('data', (chunk) => /Ready to accept/.test((output += chunk)) && resolve())
      server.on('close', () => reject(new Error(`Redis ended:\n${output}`)))
    })
  }

  async stop() {
    const server = this.#process
    this.#process = undefined
    if (server?.kill('SIGKILL')) await once(server, 'exit')
  }

  /** Its connections stay open, and it answers none. */
  freeze() {
    this.#process.kill('SIGSTOP')
  }

  thaw() {
    this.#process.kill('SIGCONT')
  }

  async call(...command) {
    const client = new Redis(this.url)
    try {
      return await client.call(...command)
    } finally {
      client.disconnect()
    }
  }
}

/** A `describe` whose body gets a running server. Without Redis it is skipped, and the summary says so. */
export function describeWithRedis(name, body) {
  describe.skipIf(!hasRedis())(`${REDIS_MARK} ${name}`, () => {
    const redis = new RedisServer()
    beforeAll(() => redis.start())
    afterAll(() => redis.stop())
    body(redis)
  })
}
