import { once } from 'node:events'
import { createServer, type AddressInfo, type Server } from 'node:net'

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const

export interface Address {
  readonly port: number
  readonly host: string
}

export async function listen(server: Server, { port, host }: Address): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening')
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE'
    const reason = isTaken
      ? `it is in use. Choose another with ${portFlag()}`
      : (cause as Error).message
    throw new Error(`Cannot listen on ${host}:${port}: ${reason}.`, { cause })
  }
}

/** npm would keep a flag for itself, unless it follows `--`. */
function portFlag(): string {
  const { npm_lifecycle_event: script, npm_lifecycle_script: line = '' } = process.env
  return /^dotwire (dev|start)/.test(line) && script !== 'npx'
    ? `\`npm run ${script} -- --port N\``
    : '--port'
}

/** An app that cannot listen should not first compile, migrate its database and print a password. */
export async function checkIsFree(address: Address): Promise<void> {
  const probe = createServer((socket) => socket.destroy())
  await listen(probe, address)
  await once(probe.close(), 'close')
}

/** Gives the address that it prints. */
export function announce(server: Server, { host }: Address): string {
  const { port } = server.address() as AddressInfo
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${port}`
  console.log(`Dotwire is listening on ${url}`)
  return url
}
