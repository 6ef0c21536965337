import { isObject, type Fields } from '../../common/state/state-type.js'

export const isRecord = (value: unknown): value is Fields =>
  isObject(value) && !Array.isArray(value)
