/** Which values `@Log` and `@Trace` must not show. A subclass inherits every mark. */
import 'reflect-metadata'
import { isHiddenFromSome } from '../state/restrictions.js'
import { hasSecrecy } from '../state/secrecy.js'
import type { Method } from './report-call.js'

const SENSITIVE = Symbol('sensitive')

const TELLING_NAME = /password|passphrase|secret|token$|api[-_]?key|authorization|cookie/i

/** A plain object has no class to ask, and may be a copy of any marked one. */
const markedNames = new Set<string>()

const parameterKey = (index: number) => `dotwire:sensitive:${index}`

export function noteSensitiveMember(
  holder: object | undefined,
  name: string,
  isMethod = false,
): void {
  if (holder) Reflect.defineMetadata(SENSITIVE, true, holder, name)
  if (!isMethod) markedNames.add(name)
}

export const noteSensitiveClass = (type: object): void =>
  Reflect.defineMetadata(SENSITIVE, true, (type as { prototype: object }).prototype)

export const noteSensitiveParameter = (holder: object, method: string, index: number): void =>
  Reflect.defineMetadata(parameterKey(index), true, holder, method)

export const isSensitiveObject = (value: object): boolean => Reflect.hasMetadata(SENSITIVE, value)

export const isSensitiveName = (name: string): boolean =>
  markedNames.has(name) || TELLING_NAME.test(name)

export function isSensitiveMember(owner: object, name: string): boolean {
  const prototype = Object.getPrototypeOf(owner) as object | null
  if (!prototype || prototype === Object.prototype) return isSensitiveName(name)
  return (
    TELLING_NAME.test(name) ||
    Reflect.hasMetadata(SENSITIVE, prototype, name) ||
    hasSecrecy(prototype, name) ||
    isHiddenFromSome(prototype, name)
  )
}

export const hasSensitiveResult = ({ holder, member }: Method): boolean =>
  Reflect.hasMetadata(SENSITIVE, holder, member)

/** Past the required parameters, a marked one may be a rest parameter, and so covers what follows. */
export function isSensitiveArgument({ holder, member, body }: Method, index: number): boolean {
  for (let at = Math.min(index, body.length); at <= index; at++)
    if (Reflect.hasMetadata(parameterKey(at), holder, member)) return true
  return false
}
