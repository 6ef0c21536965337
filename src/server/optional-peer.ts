import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

/** The app's copy of a package, or else one beside Dotwire. */
export function findPeer<Module>(name: string, root: string): Module | undefined {
  const require = createRequire(import.meta.url)
  let entry: string
  try {
    entry = require.resolve(name, { paths: [root, fileURLToPath(new URL('.', import.meta.url))] })
  } catch {
    return undefined
  }
  return require(entry) as Module
}

/** A driver that the app installs only if it needs it, along with any `companions`. */
export function optionalPeer<Module>(
  name: string,
  variable: string,
  root: string,
  ...companions: string[]
): Module {
  const found = findPeer<Module>(name, root)
  if (found) return found
  const command = ['npm install', name, ...companions].join(' ')
  throw new Error(`${variable} is set, but ${name} is not installed. Run \`${command}\`.`)
}
