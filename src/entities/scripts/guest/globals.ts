import { helpers, jsonOf } from './answers.js'
import { db, lambda } from './db.js'
import { call, remote } from './host.js'
import { LAMBDA, type Fields, type Start } from './protocol.js'

const textOf = (value: unknown): string =>
  typeof value === 'string' || value instanceof Error ? String(value) : jsonOf(value)

const logAt =
  (level: string) =>
  (...parts: unknown[]) =>
    void call('log', level, parts.map(textOf).join(' '))

export function globalsFor({ user, canSendEmail, command, request }: Start): Fields {
  const currentUser = { ...user, isInRole: (role: string) => user.roles.includes(role) }
  const emailSender = {
    isAvailable: canSendEmail,
    sendAsync: remote('sendText'),
    sendHtmlAsync: remote('sendHtml'),
  }
  const shared = {
    db,
    currentUser,
    emailSender,
    log: logAt('info'),
    logWarning: logAt('warn'),
    logError: logAt('error'),
  }
  const commandArgs = command && commandArgsOf(command)
  const own = command ? { commandArgs, args: commandArgs } : requestGlobals(request!)
  return {
    ...shared,
    ...own,
    context: { ...shared, ...own },
    user: currentUser,
    email: emailSender,
    globalError: null,
    [LAMBDA]: lambda,
  }
}

function commandArgsOf({ isBefore, ...command }: NonNullable<Start['command']>) {
  const { data } = command
  const keyFor = (name: string) =>
    Object.keys(data).find((key) => key.toLowerCase() === name.toLowerCase()) ?? name
  const demandUnwritten = (method: string) => {
    if (!isBefore) throw new TypeError(`${method} comes too late in a Post interceptor.`)
  }
  return Object.freeze({
    ...command,
    getValue: (name: string) => data[keyFor(name)] ?? null,
    hasValue: (name: string) => data[keyFor(name)] != null,
    setValue(name: string, value: unknown) {
      demandUnwritten('setValue')
      data[keyFor(name)] = value ?? null
    },
    removeValue(name: string) {
      demandUnwritten('removeValue')
      delete data[keyFor(name)]
    },
  })
}

function requestGlobals(given: NonNullable<Start['request']>) {
  const headers = new Proxy(given.headers, {
    get: (all, name) => all[name as string] ?? all[String(name).toLowerCase()],
  })
  const { route, query, body } = given
  return { ...helpers, request: { ...given, headers }, route, params: route, query, body, headers }
}
