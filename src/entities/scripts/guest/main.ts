/** This folder runs inside QuickJS, and so can import nothing from outside it. */
import { answerFor } from './answers.js'
import { globalsFor } from './globals.js'
import { connect, errorIds, unheeded } from './host.js'
import type { Outcome, Start } from './protocol.js'
import { decode, encode } from './wire.js'

declare const globalError: string | null

/** What the engine throws at a mistake, which is nothing to tell a user. */
const MISTAKES = ['TypeError', 'ReferenceError', 'SyntaxError', 'InternalError']

export async function run(
  script: () => Promise<unknown>,
  start: string,
  send: (call: string) => string,
): Promise<string> {
  connect(send)
  try {
    return encode(await outcomeOf(script, decode(start) as Start))
  } catch (error) {
    return encode(failureOf(error))
  }
}

async function outcomeOf(script: () => Promise<unknown>, start: Start): Promise<Outcome> {
  Object.assign(globalThis, globalsFor(start))
  const returned = await script()
  if (globalError) return { kind: 'refused', message: `${globalError}` }
  for (const error of unheeded.values()) throw error
  if (start.command) return { kind: 'done', returned, data: start.command.data }
  return { kind: 'done', answer: answerFor(returned) }
}

function failureOf(error: unknown): Outcome {
  const id = errorIds.get(error as object)
  if (id !== undefined) return { kind: 'uncaught', id }
  const { name = '', message = String(error), stack = '' } = Object(error) as Partial<Error>
  if (!MISTAKES.includes(name)) return { kind: 'refused', message: `${message}` }
  const line = /\bscript:(\d+)/.exec(stack)?.[1]
  return { kind: 'faulty', message: `${name}${line ? ` in line ${line}` : ''}: ${message}` }
}
