import type { TypeDescription } from '../../../common/display/descriptions.js'
import { propertyNamed } from './member.js'

export const isText = ({ kind }: TypeDescription) => kind === 'string'
export const isNumber = ({ kind }: TypeDescription) => /^(number|bigint|decimal)$/.test(kind)
export const isDate = ({ kind }: TypeDescription) => kind === 'date' || kind === 'dateOnly'
export const isList = ({ kind, item }: TypeDescription) => /^(array|set)$/.test(kind) && !!item

export const isScalar = (type: TypeDescription): boolean =>
  isNumber(type) ||
  isDate(type) ||
  /^(string|boolean|enum|timeOnly)$/.test(type.kind) ||
  type.choices.length > 0

export const isUpload = ({ name }: TypeDescription) => name === 'UploadedFilesCollection'

/** The two dates of an object that has nothing but `start` and `end`, or `from` and `to`. */
export function rangeOf(type: TypeDescription) {
  if (type.properties.filter(({ isGetter }) => !isGetter).length !== 2) return undefined
  const [start, end] = [
    propertyNamed(type, 'start') ?? propertyNamed(type, 'from'),
    propertyNamed(type, 'end') ?? propertyNamed(type, 'to'),
  ]
  return start && end && isDate(start.type) && isDate(end.type)
    ? ([start, end] as const)
    : undefined
}
