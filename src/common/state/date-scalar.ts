import { isoText } from '../values/iso-text.js'
import { textual } from './scalars.js'
import type { Scalar } from './state-type.js'

/** Nearly every valid text: it leaves out early years, 29 February and the 31st. */
const PLAINLY_VALID =
  /^[1-9]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/

/** A `Date` travels as what `toISOString` gives. `read` is only given texts that are plainly valid. */
export const dateScalar = (read: (text: string) => Date): Scalar =>
  textual(
    'a valid Date',
    (value) =>
      value instanceof Date && !Number.isNaN(value.getTime()) ? isoText(value) : undefined,
    (text) => {
      if (PLAINLY_VALID.test(text)) return read(text)
      // Engines read other spellings in their own ways, and roll 30 February over into March.
      const value = new Date(text)
      return value.toJSON() === text ? value : undefined
    },
  )

/** For the browser, which reads most dates as a page starts, before any script is optimised. */
export const date = /* @__PURE__ */ dateScalar((text) => new Date(text))
