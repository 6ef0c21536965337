#!/usr/bin/env node
import { parseArgs } from 'node:util'
import { VERSION } from '../server/load-build.js'
import { describeError } from './describe-error.js'
import { UsageError } from './usage-error.js'

const USAGE = `Usage:
  dotwire dev [dir] [--port N] [--host H]    Compile, serve, watch and hot-reload
  dotwire build [dir]                        Write the production app to <dir>/.dotwire/
  dotwire start [dir] [--port N] [--host H]  Serve that build
                [--workers N]                ...in N processes
  dotwire check [dir] [--json]               Print every diagnostic
  dotwire check --syntax FILE... [--json]    Check only the markup and expression syntax
  dotwire migrate [dir] [--dry-run] [--yes]  Bring the database to the model's shape
  dotwire reset-password <userName> [dir]    Give a user a random password
                [--stdin]                    ...or the one on standard input
  dotwire generate types [dir] [--out FILE]  Write the types of the API's rows
  dotwire generate tests [dir] [--out DIR]   Write tests for the API

The environment may set PORT (3000), HOST (127.0.0.1), DOTWIRE_SECRET, DATABASE_URL, REDIS_URL,
DOTWIRE_ADMIN_PASSWORD and LOG_LEVEL.`

const FLAGS: Readonly<Record<string, readonly string[]>> = {
  dev: ['port', 'host'],
  build: [],
  start: ['port', 'host', 'workers'],
  check: ['json', 'syntax'],
  migrate: ['dry-run', 'yes'],
  generate: ['out'],
  'reset-password': ['stdin'],
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        port: { type: 'string' },
        host: { type: 'string' },
        workers: { type: 'string' },
        json: { type: 'boolean' },
        syntax: { type: 'boolean' },
        'dry-run': { type: 'boolean' },
        yes: { type: 'boolean' },
        stdin: { type: 'boolean' },
        out: { type: 'string' },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean', short: 'v' },
      },
    })
  } catch (error) {
    throw new UsageError((error as Error).message)
  }
}

/** Each command is imported on demand, so that `start` loads no compiler. */
async function main(): Promise<void> {
  const { values: flags, positionals } = readArguments()
  const [command = 'help', ...paths] = positionals
  if (flags.version) return console.log(VERSION)
  if (flags.help || command === 'help') return console.log(USAGE)

  if (!Object.hasOwn(FLAGS, command)) throw new UsageError(`There is no command "${command}".`)
  const stray = Object.keys(flags).find((flag) => !FLAGS[command]!.includes(flag))
  if (stray) throw new UsageError(`${command} does not take --${stray}.`)
  const subject = ['generate', 'reset-password'].includes(command) ? paths.shift() : undefined
  if (paths.length > 1 && !flags.syntax) throw new UsageError(`${command} takes one folder.`)
  const [root = '.'] = paths

  if (command === 'dev' || command === 'start') {
    const { serve } = await import('./serve.js')
    return serve(root, { ...flags, dev: command === 'dev' })
  }
  if (command === 'migrate') return (await import('./migrate.js')).migrate(root, flags)
  if (command === 'generate') return (await import('./generate.js')).generate(subject, root, flags)
  if (command === 'reset-password')
    return (await import('./reset-password.js')).resetPassword(subject, root, flags)
  const { build, check, checkSyntax } = await import('./compile.js')
  if (command === 'build') return build(root)
  return flags.syntax ? checkSyntax(paths, flags) : check(root, flags)
}

process.setSourceMapsEnabled(true)
main().catch((error: unknown) => {
  const isUsage = error instanceof UsageError
  console.error(isUsage ? `${error.message}\n\n${USAGE}` : `dotwire: ${describeError(error)}`)
  process.exit(isUsage ? 2 : 1)
})
