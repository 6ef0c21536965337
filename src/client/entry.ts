// `dotwire/client`. The built-in controls import `index.js`, so that a plain page loads no API.
export * from './index.js'
export { dotwire } from './api.js'
export type { PostbackHandler } from './commands/handlers.js'
export type { PostbackDetails } from './commands/invocation.js'
