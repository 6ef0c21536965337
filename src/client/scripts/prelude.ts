/** Runs before any script of the app's, which may then use the globals. */
import ko from 'knockout'

Object.assign(globalThis, { ko })
