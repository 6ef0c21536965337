import type { Fields } from '../objects.js'
import { assign } from './operators.js'

type Given = readonly [value: unknown, owner?: unknown, key?: string | number]

/** Gives a markup control's class its properties, runs a method, and writes back those that it set. */
export async function callControl(
  control: Fields,
  properties: Readonly<Record<string, Given>>,
  run: (control: Fields) => Promise<unknown>,
): Promise<unknown> {
  const entries = Object.entries(properties)
  const writeBack = () => {
    for (const entry of entries) {
      const [name, [value, owner, key]] = entry
      if (key === undefined || control[name] === value) continue
      assign(owner, key, control[name])
      entry[1] = [control[name], owner, key]
    }
  }
  for (const [name, [value]] of entries) {
    // The page's command has to see what the method has set so far.
    control[name] =
      typeof value === 'function'
        ? (...args: unknown[]) => (writeBack(), value(...args) as unknown)
        : value
  }
  const result = await run(control)
  writeBack()
  return result
}
