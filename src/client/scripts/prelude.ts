/** Runs before any script of the app's, which may then use the globals. */
import ko from 'knockout'
import { dotwire } from '../api.js'
import { registerGlobalComponent } from './components.js'

Object.assign(dotwire, { registerGlobalComponent })
Object.assign(globalThis, { ko })
