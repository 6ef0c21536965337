import { instantOf, wallClock } from '../../../common/format/time-zone.js'
import type { EntityText } from '../../../common/texts/entity-texts.js'
import { OWN_FILE } from '../../../common/texts/own-texts.js'
import type { ValueType } from '../../model/model.js'
import { isNumeric, isWhole, itemOf } from '../../model/value-types.js'
import type { Caller } from '../../service/caller.js'
import { notOfType } from '../../service/faults.js'
import { enumLabelOf } from '../../service/labels.js'
import { isoTime } from '../../values/date-spelling.js'
import { tryParseExactJson } from '../../values/exact-json.js'
import { readValue } from '../../values/read-value.js'
import { EXACT_DIGITS, splitItems, textOf, type Cell } from '../cells.js'
import { plain } from '../columns.js'
import { truthWords } from './respell.js'
import { LONGEST_VALUE, type Spelling } from './spelling.js'

/** Why a cell gives no value. The column's label goes before the values. */
export class CellFault {
  readonly values: readonly (string | number | bigint)[]

  constructor(
    readonly text: EntityText,
    ...values: (string | number | bigint)[]
  ) {
    this.values = values
  }
}

/** Reads the cells of one file. */
export class CellReader {
  readonly #truths: ReadonlyMap<string, boolean>

  constructor(
    private readonly caller: Caller,
    private readonly spelling: Spelling,
  ) {
    const { texts } = caller
    this.#truths = truthWords(texts.get(`${OWN_FILE}.Yes`), texts.get(`${OWN_FILE}.No`))
  }

  /** The live value of a cell that is not blank, or a `CellFault`. */
  read(type: ValueType, cell: Cell): unknown {
    if (hasLostDigits(type, cell)) return new CellFault('CellRounded')
    return this.#valueOf(type, cell) ?? new CellFault(...notOfType(type, textOf(cell)))
  }

  #valueOf(type: ValueType, cell: Cell): unknown {
    if (type.type === 'string') return readValue(type, textOf(cell))
    const text = textOf(cell).trim()
    if (text.length > LONGEST_VALUE && !/^(list|enum)$/.test(type.type)) return undefined
    if (isNumeric(type)) {
      if (typeof cell === 'string') return readValue(type, this.spelling.number(text))
      // The result of a formula has the noise of binary fractions in its last digits.
      const isNoisy = cell.kind === 'number' && type.type !== 'double'
      return readValue(type, isNoisy ? Number(text).toPrecision(EXACT_DIGITS) : text)
    }
    switch (type.type) {
      case 'boolean':
        return /^[-.,]./.test(text) ? undefined : this.#truths.get(plain(text))
      case 'date':
        return readValue(type, this.spelling.date(text))
      case 'dateTime':
        return this.#instantAt(this.spelling.date(text))
      case 'time':
        return readValue(type, isoTime(text))
      case 'enum':
        return this.#memberNamed(type, text)
      case 'list':
        return this.#itemsIn(type, text)
      default:
        return readValue(type, text.replace(/^\{(.*)\}$/, '$1'))
    }
  }

  /** Without a zone, it is in the user's. */
  #instantAt(text: string): unknown {
    const date = readValue({ type: 'dateTime' }, text) as Date | undefined
    if (!date || /:.*(Z|[-+][\d:]+)$/i.test(text)) return date
    return instantOf(wallClock(date, 'UTC'), this.caller.context!.timeZone)
  }

  #memberNamed(type: ValueType, text: string): unknown {
    const labelled = (isSame: (label: string) => boolean) => {
      const found = type.enum!.members.filter(({ value }) =>
        isSame(enumLabelOf(this.caller, type, value)),
      )
      return found.length === 1 ? found[0]!.value : undefined
    }
    return (
      labelled((label) => label === text) ??
      readValue(type, text) ??
      labelled((label) => plain(label) === plain(text))
    )
  }

  #itemsIn(type: ValueType, text: string): unknown {
    const json = text.startsWith('[') ? tryParseExactJson(text) : undefined
    if (json) return readValue(type, json)
    const item = itemOf(type)
    return readValue(
      type,
      splitItems(text).map((it) => readValue(item, it) ?? this.#valueOf(item, it)),
    )
  }
}

/** Excel keeps 15 digits of a number, and writes even fewer into CSV, as in `1.23457E+15`. */
function hasLostDigits({ type }: ValueType, cell: Cell): boolean {
  if (typeof cell === 'string') return isWhole({ type }) && /^-?\d[.,]\d+E\+\d\d$/.test(cell)
  const isExact = /^(long|decimal|string)$/.test(type)
  return isExact && cell.kind === 'number' && Math.abs(Number(cell.text)) >= 10 ** EXACT_DIGITS
}
