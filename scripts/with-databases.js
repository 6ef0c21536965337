// Runs a command with PostgreSQL and MariaDB at hand, as in `node scripts/with-databases.js npm test`.
// In place of a server that does not answer, it starts one that lasts as long as the command.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { startServer } from './database-servers.js'
import { answers, SERVERS } from './find-databases.js'

const [program, ...args] = process.argv.slice(2)
const env = { ...process.env }
const started = []
try {
  for (const [name, { url, variable }] of Object.entries(SERVERS)) {
    if (await answers(url)) continue
    console.log(`${name} does not answer at ${new URL(url).host}. Starting one for this run.`)
    const server = await startServer(name)
    started.push(server)
    env[variable] = server.url
  }
  const command = spawn(program, args, { env, stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => command.kill(signal))
  const [code] = await once(command, 'exit')
  process.exitCode = code ?? 1
} finally {
  await Promise.all(started.map((server) => server.stop()))
}
