import { isObject, type Fields } from '../../common/objects.js'

export const isRecord = (value: unknown): value is Fields =>
  isObject(value) && !Array.isArray(value)

/** Finds a member in any letter case, since C# clients write names in PascalCase. */
export const memberNamed = (given: unknown, name: string): unknown =>
  Object.entries(isObject(given) ? given : {}).find(
    ([key]) => key.toLowerCase() === name.toLowerCase(),
  )?.[1]
