import { dateOfIso, isoText } from './iso-text.js'
import { textual } from './scalars.js'

const writeDate = (value: unknown): string | undefined =>
  value instanceof Date && !Number.isNaN(value.getTime()) ? isoText(value) : undefined

export const date = /* @__PURE__ */ textual('a valid Date', writeDate, dateOfIso)
