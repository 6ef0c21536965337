// Servers of the tests' own, in temporary folders. The one that Debian's package sets up admits
// nobody over TCP without a password, and is not ours to reconfigure.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { aptInstallers, succeeds } from './apt.js'
import { answers } from './find-databases.js'
import { freePort } from './free-port.js'

/** Neither server runs as root. */
const NOBODY = 65534

const DEBIAN_POSTGRESQL = '/usr/lib/postgresql'

const KINDS = {
  postgresql: {
    debianPackage: 'postgresql',
    url: (port) => `postgres://postgres@127.0.0.1:${port}/postgres`,
    prepare: (data) => [
      'initdb',
      '-D',
      data,
      '-U',
      'postgres',
      '-A',
      'trust',
      '-E',
      'UTF8',
      '--no-locale',
      '--no-sync',
    ],
    serve: (data, port) => [
      'postgres',
      '-D',
      data,
      '-h',
      '127.0.0.1',
      '-p',
      port,
      '-k',
      data,
      '-F',
    ],
    // On SIGTERM it would wait for its clients.
    signal: 'SIGINT',
  },
  mariadb: {
    debianPackage: 'mariadb-server',
    url: (port) => `mysql://root@127.0.0.1:${port}/`,
    prepare: (data) => [
      'mariadb-install-db',
      '--no-defaults',
      `--datadir=${data}`,
      '--auth-root-authentication-method=normal',
    ],
    serve: (data, port) => [
      'mariadbd',
      '--no-defaults',
      `--datadir=${data}`,
      `--socket=${data}/socket`,
      '--bind-address=127.0.0.1',
      `--port=${port}`,
    ],
    signal: 'SIGTERM',
  },
}

function findProgram(name) {
  const versions = existsSync(DEBIAN_POSTGRESQL) ? readdirSync(DEBIAN_POSTGRESQL) : []
  return [
    ...process.env.PATH.split(delimiter),
    '/usr/sbin',
    ...versions.map((version) => join(DEBIAN_POSTGRESQL, version, 'bin')),
  ]
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path))
}

function programFor(name, { debianPackage }) {
  if (!findProgram(name)) {
    console.log(`The tests need ${name}. Installing ${debianPackage}.`)
    aptInstallers(debianPackage).some(succeeds)
  }
  const path = findProgram(name)
  if (!path) throw new Error(`Put ${name} on the PATH.`)
  return path
}

/** Installs the server if need be, and gives `{ url, stop }` once it answers. */
export async function startServer(name) {
  const kind = KINDS[name]
  const data = mkdtempSync(join(tmpdir(), `dotwire-${name}-`))
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {}
  if (user.uid) chownSync(data, NOBODY, NOBODY)
  const command = ([program, ...args]) => [programFor(program, kind), args, { ...user, cwd: data }]

  execFileSync(...command(kind.prepare(data)))
  const port = String(await freePort())
  const server = spawn(...command(kind.serve(data, port)))
  const ended = once(server, 'close')
  let output = ''
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text))
  const stop = async () => {
    server.kill(kind.signal)
    await ended
    rmSync(data, { recursive: true, force: true })
  }

  const url = kind.url(port)
  for (let tries = 0; !(await answers(url)); tries++) {
    if (server.exitCode !== null || tries === 600) {
      await stop()
      throw new Error(`${name} was started, but does not answer:\n${output}`)
    }
    await delay(100)
  }
  return { url, stop }
}
