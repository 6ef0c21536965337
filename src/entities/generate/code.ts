/** Pieces of JavaScript, written as a person would. */
import { isObject } from '../../common/objects.js'

/** An expression among values, which is written as it stands. */
export class Code {
  constructor(readonly text: string) {}
}

const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)

const propertyKey = (name: string): string => (isIdentifier(name) ? name : quote(name))

export const member = (target: string, name: string): string =>
  isIdentifier(name) ? `${target}.${name}` : `${target}[${quote(name)}]`

export function quote(text: string): string {
  const json = JSON.stringify(text)
  return text.includes("'") ? json : `'${json.slice(1, -1).replaceAll('\\"', '"')}'`
}

/** The longest value that stays on one line. */
const ROOM = 60

export function literal(value: unknown): string {
  if (value instanceof Code) return value.text
  if (typeof value === 'string') return quote(value)
  if (Array.isArray(value)) return enclosed('[', value.map(literal), ']', '')
  if (!isObject(value)) return String(value)
  const entries = Object.entries(value).map(([name, it]) => `${propertyKey(name)}: ${literal(it)}`)
  return enclosed('{', entries, '}', entries.length > 0 ? ' ' : '')
}

function enclosed(open: string, items: string[], close: string, padding: string): string {
  const line = items.join(', ')
  return line.length <= ROOM && !line.includes('\n')
    ? `${open}${padding}${line}${padding}${close}`
    : `${open}\n${indent(items.map((item) => `${item},`).join('\n'))}\n${close}`
}

export const indent = (code: string): string => code.replace(/(^|\n)(?=[^\n])/g, '$1  ')
