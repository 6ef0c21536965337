export interface Flag {
  /** What stands for its value in the usage. A flag without one is a switch. */
  readonly value?: string
  readonly summary: string
}

export interface Command {
  readonly summary: string
  /** `<required>` or `[optional]`, in order. */
  readonly operands: readonly string[]
  readonly flags: Readonly<Record<string, Flag>>
}

export interface Variable {
  readonly default?: string
  readonly summary: string
}

export const DEFAULT_PORT = '3000'
export const DEFAULT_HOST = '127.0.0.1'

const ADDRESS_FLAGS = {
  port: { value: 'N', summary: 'The port to listen on, in place of `PORT`' },
  host: { value: 'HOST', summary: 'The address to listen on, in place of `HOST`' },
}

/** The parser, the help, the reference and the API report all read this table. */
export const COMMANDS = {
  new: {
    summary: 'Create an app in a new or empty folder',
    operands: ['<dir>'],
    flags: {
      admin: { summary: 'Add an entity, with its database, REST API and admin' },
      'no-install': { summary: 'Write the files, and leave `npm install` for later' },
    },
  },
  dev: {
    summary: 'Serve the sources, and reload open pages on each change',
    operands: ['[dir]'],
    flags: ADDRESS_FLAGS,
  },
  check: {
    summary: 'Print every diagnostic, and write nothing',
    operands: ['[dir]'],
    flags: {
      json: { summary: 'Print one array of `{ file, line, column, severity, code, message }`' },
      syntax: { summary: 'Take view files in place of a folder, and check only their syntax' },
    },
  },
  build: {
    summary: 'Compile the app for production into `.dotwire/`',
    operands: ['[dir]'],
    flags: {},
  },
  start: {
    summary: 'Serve that build',
    operands: ['[dir]'],
    flags: { ...ADDRESS_FLAGS, workers: { value: 'N', summary: 'Serve it in N processes' } },
  },
  migrate: {
    summary: 'Bring the database to the shape of the entities',
    operands: ['[dir]'],
    flags: {
      'dry-run': { summary: 'Show the step and its SQL, and change nothing' },
      yes: { summary: 'Approve a step that could lose data, without being asked' },
    },
  },
  'reset-password': {
    summary: 'Give a user a new, random password',
    operands: ['<userName>', '[dir]'],
    flags: { stdin: { summary: 'Use the password on standard input' } },
  },
  'generate types': {
    summary: 'Write the types of the REST API’s rows',
    operands: ['[dir]'],
    flags: { out: { value: 'FILE', summary: 'Where to write, in place of `api-types.ts`' } },
  },
  'generate tests': {
    summary: 'Write tests for the REST API',
    operands: ['[dir]'],
    flags: { out: { value: 'DIR', summary: 'Where to write, in place of `test/api/`' } },
  },
  lsp: {
    summary: 'Run the language server for an editor',
    operands: [],
    flags: {
      stdio: { summary: 'Talk over standard input and output, as it does in any case' },
      clientProcessId: { value: 'PID', summary: 'End when this process does' },
    },
  },
} as const satisfies Record<string, Command>

export type CommandName = keyof typeof COMMANDS

/** Each of these goes with any command, or with none, and also by its first letter. */
export const GENERAL_FLAGS = {
  help: { summary: 'List the commands, or the flags of one' },
  version: { summary: 'Print the version of Dotwire' },
} as const satisfies Record<string, Flag>

export const ENVIRONMENT: Readonly<Record<string, Variable>> = {
  PORT: { default: `\`${DEFAULT_PORT}\``, summary: 'The port to listen on. `0` picks a free one' },
  HOST: {
    default: `\`${DEFAULT_HOST}\``,
    summary: 'The address to listen on. `0.0.0.0` is every interface',
  },
  DOTWIRE_SECRET: {
    default: 'made once, in `data/secret`',
    summary: 'Keys for signing and encryption: comma-separated, newest first',
  },
  DATABASE_URL: { default: 'SQLite, in `data/`', summary: 'The database of the entities' },
  REDIS_URL: { summary: 'What several machines share, as in `redis://:password@host:6379`' },
  DOTWIRE_ADMIN: { summary: '`off` builds the app without the admin' },
  DOTWIRE_ADMIN_PASSWORD: {
    default: 'random, printed once',
    summary: 'The password of the first user, `admin`',
  },
  LOG_LEVEL: { default: '`info`', summary: 'The least that is logged' },
  DOTWIRE_WORKER: { summary: 'Set by `start --workers` for the app to read: 1, 2 and so on' },
}
