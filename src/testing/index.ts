import { createRequire } from 'node:module'
import { complaintAboutNode } from '../server/node-version.js'

export type { StartOptions, TestApp } from './test-app.js'
export type { OpenOptions, TestPage } from './test-page.js'

const complaint = complaintAboutNode()
if (complaint) throw new Error(complaint)

// A test runner may evaluate what is imported by itself, and the app's bundle would then meet a
// second copy of Dotwire. It leaves `require` to Node.
const require = createRequire(import.meta.url)

export const { startApp } = require('./test-app.js') as typeof import('./test-app.js')
export const { openPage } = require('./test-page.js') as typeof import('./test-page.js')
