import { VERSION } from '../server/own-package.js'
import { readArguments, type Invocation } from './arguments.js'
import { describeError } from './describe-error.js'
import { helpOn, overview } from './help.js'
import { UsageError } from './usage-error.js'

export async function run(args: string[]): Promise<void> {
  try {
    await carryOut(readArguments(args))
  } catch (error) {
    const isUsage = error instanceof UsageError
    console.error(`dotwire: ${isUsage ? error.message : describeError(error)}`)
    process.exit(isUsage ? 2 : 1)
  }
}

/** Each command is imported on demand, so that `start` loads no compiler. */
async function carryOut(command: Invocation): Promise<void> {
  if (command.name === 'version') return console.log(VERSION)
  if (command.name === 'help')
    return console.log(command.topic ? helpOn(command.topic) : overview())

  const [dir = '.'] = command.operands
  switch (command.name) {
    case 'new':
      return (await import('./new/create-app.js')).createApp(dir, command.flags)
    case 'dev':
    case 'start':
      return (await import('./serve.js')).serve(dir, {
        ...command.flags,
        dev: command.name === 'dev',
      })
    case 'check': {
      const { check, checkSyntax } = await import('./compile.js')
      const { operands, flags } = command
      return flags.syntax ? checkSyntax(operands, flags) : check(dir, flags)
    }
    case 'build':
      return (await import('./compile.js')).build(dir)
    case 'migrate':
      return (await import('./migrate.js')).migrate(dir, command.flags)
    case 'reset-password': {
      const [userName, folder = '.'] = command.operands
      return (await import('./reset-password.js')).resetPassword(userName!, folder, command.flags)
    }
    case 'generate types':
      return (await import('./generate.js')).generateTypes(dir, command.flags)
    case 'generate tests':
      return (await import('./generate.js')).generateTests(dir, command.flags)
    case 'lsp':
      return (await import('../language-server/server.js')).serveLanguage()
  }
}
