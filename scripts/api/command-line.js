import { COMMANDS, ENVIRONMENT, GENERAL_FLAGS } from '../../dist/cli/commands.js'
import { flagUsage } from '../../dist/cli/help.js'
import { sortedEntries } from '../reference/sorted.js'
import { section } from './section.js'

const flagLines = (command, flags) =>
  sortedEntries(flags).map((flag) => `${command} ${flagUsage(...flag)}`)

export const commandLineReport = () => [
  section('With any command', flagLines('dotwire', GENERAL_FLAGS)),
  section(
    'Commands',
    sortedEntries(COMMANDS).flatMap(([name, { operands, flags }]) => [
      ['dotwire', name, ...operands].join(' '),
      ...flagLines(`dotwire ${name}`, flags),
    ]),
  ),
  section(
    'Environment',
    sortedEntries(ENVIRONMENT).map(([name, it]) =>
      it.default ? `${name}, by default ${it.default}` : name,
    ),
  ),
]
