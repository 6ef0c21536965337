// docs/command-line.md, from the table that the parser and `--help` read.
import { COMMANDS, ENVIRONMENT, GENERAL_FLAGS } from '../../dist/cli/commands.js'
import { flagUsage, usageOf } from '../../dist/cli/help.js'
import { markdownTable, writtenFrom } from './markdown.js'

const INTRODUCTION = `# The command line

${writtenFrom('src/cli/commands.ts')}

\`dir\` is the app's folder, and by default the current one. The exit code is 0 on success (warnings included), 1 on
an error, and 2 for a wrong command line. These flags go with any command, and also by their first letters:`

/** What is too long for `--help`, by command or variable. */
const NOTES = {
  new: 'See [An app](apps.md).',
  dev: 'See [what `dev` does](apps.md#what-dev-does).',
  check:
    '[Diagnostics](diagnostics.md) has the format and every code. `--syntax` needs no viewmodels.',
  build: 'On an error, the last build stays. See [Deploying](deploying.md).',
  start: 'On SIGINT or SIGTERM, running requests finish first. See [Deploying](deploying.md).',
  migrate: 'See [Migrations](migrations.md).',
  'reset-password': 'See [Reset a password](sign-in.md#reset-a-password).',
  'generate types': 'See [Types](api-tools.md#types).',
  'generate tests': 'See [Tests](api-tools.md#tests).',
  DATABASE_URL: 'See [Migrations](migrations.md).',
  DOTWIRE_ADMIN: 'See [The admin](admin.md).',
  DOTWIRE_ADMIN_PASSWORD: 'See [Sign users in](sign-in.md).',
  LOG_LEVEL: 'See [Logging](logging.md).',
}

const described = (name, summary) => [`${summary}.`, NOTES[name]].join(' ')

const flagTable = (flags) =>
  markdownTable(
    ['Flag', 'Meaning'],
    Object.entries(flags).map(([name, flag]) => [`\`${flagUsage(name, flag)}\``, flag.summary]),
  )

export const commandLineReference = () => [
  INTRODUCTION,
  flagTable(GENERAL_FLAGS),
  ...Object.entries(COMMANDS).flatMap(([name, { summary, flags }]) => [
    `## ${name}`,
    `\`\`\`sh\n${usageOf(name)}\n\`\`\``,
    described(name, summary),
    flagTable(flags),
  ]),
  '## Environment',
  markdownTable(
    ['Variable', 'Default', 'Meaning'],
    Object.entries(ENVIRONMENT).map(([name, { default: fallback, summary }]) => [
      `\`${name}\``,
      fallback,
      described(name, summary),
    ]),
  ),
]
