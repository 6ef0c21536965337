import type { Formatting } from '../../../common/display/field-display.js'
import { formatOf } from '../../../common/display/formats.js'
import { storedType } from './choices.js'
import { isDate, rangeOf } from './kinds.js'
import type { Member } from './member.js'
import { titleOf, Unsuitable } from './unsuitable.js'

/** The part of the format that an input can read back. */
export function typedFormatOf(display: Formatting): string | undefined {
  const format = display.dayjsFormat === undefined ? formatOf(display) : undefined
  return format?.includes('{0') ? /\{0:([^{}]*)\}/.exec(format)?.[1] : format
}

export function checkFormat(member: Member): void {
  const { dataFormatString = '', dayjsFormat } = member.property.display
  const type = storedType(member)
  if (dayjsFormat !== undefined && !isDate(type) && type.kind !== 'timeOnly' && !rangeOf(type))
    throw new Unsuitable(
      `${titleOf(member)} is no date, but has a dayjsFormat.`,
      'Use dataFormatString.',
    )
  if (isDate(type) && /YY|DD|^(l+|L+|LTS?)$/.test(dataFormatString)) {
    const hint = `Write @DisplayFormat({ dayjsFormat: '${dataFormatString}' }).`
    throw new Unsuitable(
      `The format of ${titleOf(member)} is one of Day.js, and not of .NET.`,
      hint,
    )
  }
}

/** Whether a date's format, or its hint, leaves out the time of day. */
export function isWholeDays({ property: { type, display } }: Member): boolean {
  const tokens = display.dayjsFormat?.replace(/\[.*?\]/g, '')
  if (!isDate(type) || type.kind === 'dateOnly') return type.kind === 'dateOnly'
  return tokens ? !/[Hhms]|LT|l{3}|L{3}/.test(tokens) : display.dataFormatString === 'date'
}
