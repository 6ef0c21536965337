import {
  COMMANDS,
  ENVIRONMENT,
  GENERAL_FLAGS,
  type Command,
  type CommandName,
  type Flag,
} from './commands.js'

export const flagUsage = (name: string, { value }: Flag): string =>
  value ? `--${name} ${value}` : `--${name}`

/** As in `dotwire dev [dir] [--port N] [--host HOST]`. */
export function usageOf(name: CommandName): string {
  const { operands, flags }: Command = COMMANDS[name]
  const options = Object.entries(flags).map((flag) => `[${flagUsage(...flag)}]`)
  return ['dotwire', name, ...operands, ...options].join(' ')
}

export function helpOn(name: CommandName): string {
  const { summary, flags }: Command = COMMANDS[name]
  return [`Usage: ${usageOf(name)}`, `${summary}.`, flagList(flags)].filter(Boolean).join('\n\n')
}

export function overview(): string {
  const commands = Object.entries(COMMANDS).map(
    ([name, { operands, summary }]) => [[name, ...operands].join(' '), summary] as const,
  )
  const variables = Object.entries(ENVIRONMENT).map(
    ([name, { summary }]) => [name, summary] as const,
  )
  return [
    'Usage: dotwire <command> [flags]',
    columns(commands),
    flagList(GENERAL_FLAGS),
    `Environment:\n${columns(variables)}`,
    '[dir] is the app’s folder, and by default the current one.',
  ].join('\n\n')
}

const flagList = (flags: Command['flags']): string =>
  columns(Object.entries(flags).map(([name, flag]) => [flagUsage(name, flag), flag.summary]))

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length))
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n')
}
