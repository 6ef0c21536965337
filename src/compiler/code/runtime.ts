import { ownModule } from '../package-paths.js'
import { byReader, join, js, literal, type Code } from './code.js'

/** An export of one of Dotwire's own modules, for generated code to use. */
export const own =
  (module: string, name: string): Code =>
  (dialect) =>
    dialect.imported({ module: ownModule(`${module}.js`), name })

const callerOf =
  (module: string) =>
  (name: string, ...args: Code[]): Code =>
    js`${own(module, name)}(${join(args)})`

export const operator = callerOf('common/expressions/operators')
export const textHelper = callerOf('common/expressions/text')
export const attributeHelper = callerOf('common/expressions/attributes')
export const dotNetHelper = (group: string) => callerOf(`common/expressions/dotnet/${group}`)
export const reactive = callerOf('client/state/reactive')
export const editing = callerOf('client/state/editing')

export const DECIMAL = own('common/values/decimal', 'Decimal')

export const locale: Code = (dialect) => dialect.locale

export const dot = (name: string): string =>
  /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) ? name : `[${literal(name)}]`

/** `object?.name`. The browser notes what was read, and runs the binding again when that changes. */
export const readState = (object: Code, name: string): Code =>
  byReader({
    server: js`${object}?.${dot(name)}`,
    browser: reactive('read', object, literal(name)),
  })

/** A collection, which the browser watches for items coming and going. */
export const watched = (collection: Code): Code =>
  byReader({ server: collection, browser: reactive('watch', collection) })

/** A value that is handed to code which may read any part of it. */
export const watchedDeeply = (value: Code): Code =>
  byReader({ server: value, browser: reactive('watchDeeply', value) })

/** A value on its way into the browser's state, where no object may be in two places. */
export const copied = (value: Code): Code =>
  byReader({ server: value, browser: editing('copy', value) })
