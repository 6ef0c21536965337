import { parseArgs } from 'node:util'
import { ownValue } from '../common/objects.js'
import { closest } from '../common/suggest.js'
import { COMMANDS, GENERAL_FLAGS, type Command, type CommandName } from './commands.js'
import { flagUsage, usageOf } from './help.js'
import { UsageError } from './usage-error.js'

type FlagsOf<Name extends CommandName, Flags = (typeof COMMANDS)[Name]['flags']> = {
  readonly [Key in keyof Flags]?: Flags[Key] extends { value: string } ? string : true
}

export type Invocation =
  | { readonly name: 'version' }
  | { readonly name: 'help'; readonly topic: CommandName | undefined }
  | {
      [Name in CommandName]: {
        readonly name: Name
        readonly operands: readonly string[]
        readonly flags: FlagsOf<Name>
      }
    }[CommandName]

interface GivenFlag {
  readonly name: string
  readonly rawName: string
  readonly value?: string | undefined
  readonly inlineValue?: boolean | undefined
}

const NAMES = Object.keys(COMMANDS) as CommandName[]

/** What other tools call our commands. */
const SYNONYMS = new Map([
  ['init', 'new'],
  ['create', 'new'],
  ['serve', 'dev'],
  ['watch', 'dev'],
  ['run', 'start'],
  ['preview', 'start'],
  ['compile', 'build'],
  ['lint', 'check'],
  ['version', '--version'],
])

/** Throws a `UsageError` of one line, which says what to type where that can be guessed. */
export function readArguments(args: string[]): Invocation {
  const { words, given } = tokensOf(args)
  const has = (flag: keyof typeof GENERAL_FLAGS) => given.some(({ name }) => name === flag)
  if (has('version')) return { name: 'version' }
  if (words[0] === 'help' || has('help')) {
    const topic = words.slice(words[0] === 'help' ? 1 : 0)
    const isGeneral = topic.length === 0 || topic.join(' ') === 'generate'
    return { name: 'help', topic: isGeneral ? undefined : commandIn(topic) }
  }
  if (words.length === 0) {
    if (given[0]) throw unknownFlag(given[0])
    return { name: 'help', topic: undefined }
  }

  const name = commandIn(words)
  const operands = words.slice(name.split(' ').length)
  const flags = Object.fromEntries(given.map((flag) => [flag.name, valueOf(flag, name)]))
  if (!flags['syntax']) checkOperands(name, operands)
  return { name, operands, flags } as Invocation
}

/** Not strict, because Node's own messages suggest nothing. */
function tokensOf(args: string[]): { words: string[]; given: GivenFlag[] } {
  const commands: Command[] = Object.values(COMMANDS)
  const withValues = commands
    .flatMap(({ flags }) => Object.entries(flags))
    .filter(([, { value }]) => value)
    .map(([name]) => [name, { type: 'string' }] as const)
  const general = Object.keys(GENERAL_FLAGS).map(
    (name) => [name, { type: 'boolean', short: name.charAt(0) }] as const,
  )
  const options = { ...Object.fromEntries(withValues), ...Object.fromEntries(general) }
  const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true })
  const given = tokens
    .filter((token) => token.kind === 'option')
    .map((token) => {
      const typed = args[token.index]!.split('=')[0]!
      // Read letter by letter, `-host` would ask for help.
      return typed === token.rawName ? token : { name: typed, rawName: typed }
    })
  return { words: positionals, given }
}

function commandIn([first = '', second = '']: readonly string[]): CommandName {
  const name = NAMES.find((name) => name === first || name === `${first} ${second}`)
  if (name) return name

  const family = NAMES.filter((name) => name.startsWith(`${first} `))
  if (family.length > 0) {
    const subjects = family.map((name) => name.slice(first.length + 1))
    const meant = guess(second, subjects)
    const hint = meant ? ` Did you mean \`dotwire ${first} ${meant}\`?` : ''
    const choices = subjects.map((subject) => `"${subject}"`).join(' or ')
    throw new UsageError(`${first} writes ${choices}${second && `, not "${second}"`}.${hint}`)
  }
  const firstWords = NAMES.map((name) => name.split(' ')[0]!)
  const meant = SYNONYMS.get(first) ?? guess(first, [...firstWords, 'help'])
  const hint = meant ? `Did you mean \`dotwire ${meant}\`?` : '`dotwire help` lists them.'
  throw new UsageError(`There is no command "${first}". ${hint}`)
}

function valueOf(given: GivenFlag, command: CommandName): string | true {
  const { flags }: Command = COMMANDS[command]
  const flag = ownValue(flags, given.name)
  if (!flag) throw unknownFlag(given, command)
  if (!flag.value) {
    if (given.value === undefined) return true
    throw new UsageError(`${given.rawName} takes no value.`)
  }
  const isNextFlag = !given.inlineValue && given.value?.startsWith('--')
  if (given.value !== undefined && !isNextFlag) return given.value
  throw new UsageError(`${given.rawName} needs a value: ${flagUsage(given.name, flag)}.`)
}

function unknownFlag({ name, rawName }: GivenFlag, command?: CommandName): UsageError {
  const flags = Object.keys({ ...(command && COMMANDS[command].flags), ...GENERAL_FLAGS })
  const meant = guess(name, flags)
  const owners = NAMES.filter((other) => Object.hasOwn(COMMANDS[other].flags, name))
  const problem = command ? `${command} does not take ${rawName}.` : `There is no flag ${rawName}.`
  if (meant) return new UsageError(`${problem} Did you mean --${meant}?`)
  if (owners.length > 0) return new UsageError(`${problem} It goes with ${owners.join(' and ')}.`)
  const usage = command ? `Usage: ${usageOf(command)}` : '`dotwire help` lists the commands.'
  return new UsageError(`${problem} ${usage}`)
}

function checkOperands(command: CommandName, given: readonly string[]): void {
  const { operands }: Command = COMMANDS[command]
  const usage = `Usage: ${usageOf(command)}`
  const missing = operands.find((operand, index) => operand.startsWith('<') && !given[index])
  if (missing) throw new UsageError(`${command} needs ${missing}. ${usage}`)
  const extra = given[operands.length]
  if (extra === undefined) return
  const limit = operands.length > 0 ? 'one folder' : 'no folder'
  throw new UsageError(`${command} takes ${limit}, so "${extra}" is one too many. ${usage}`)
}

const guess = (word: string, known: readonly string[]): string | undefined =>
  closest(word, known) ?? known.find((name) => word !== '' && name.startsWith(word))
