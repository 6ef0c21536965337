/** How one file spells its dates and numbers. All of its cells have a say in that. */
import type { EntityText } from '../../../common/texts/entity-texts.js'
import type { ValueType } from '../../model/model.js'
import { isDated, isNumeric, isWhole } from '../../model/value-types.js'
import type { Caller } from '../../service/caller.js'
import { dateSpeller } from '../../values/date-spelling.js'
import { numberSpeller, type Mark } from '../../values/number-spelling.js'
import type { Placed } from './header.js'
import type { ImportOptions } from './options.js'
import type { Question } from './report.js'
import { bareNumber, dateRespeller } from './respell.js'
import type { Line } from './table.js'

/** No date or number is longer. */
export const LONGEST_VALUE = 100

const MARKS = { point: '.', comma: ',' } as const

const DATE_READINGS = {
  dayFirst: dateSpeller([], 'dayFirst'),
  monthFirst: dateSpeller([], 'monthFirst'),
}
const NUMBER_READINGS = { point: numberSpeller([], '.', '.'), comma: numberSpeller([], ',', ',') }

/** Each gives the form that `readValue` takes. */
export interface Spelling {
  date(text: string): string
  number(text: string): string | undefined
  /** No cell can be read until these are answered. */
  readonly questions: readonly Question[]
}

export function spellingOf(
  caller: Caller,
  placed: readonly Placed[],
  lines: readonly Line[],
  { dateOrder, decimalMark, usualMark }: ImportOptions & { usualMark?: Mark },
): Spelling {
  const respellDate = dateRespeller(caller.context!.culture)
  const dates = textsOf(isDated, placed, lines, respellDate)
  const numbers = textsOf(isNumeric, placed, lines, bareNumber)
  const spellDate = dateSpeller([...dates.keys()], dateOrder)
  // Nobody writes one piece as `1,000`, so such a file does not go by the usual.
  const wholes = [...textsOf(isWhole, placed, lines, bareNumber).keys()]
  const spellNumber = numberSpeller(
    [...numbers.keys()],
    wholes.some((text) => /[.,]\d{3}$/.test(text)) ? undefined : usualMark,
    decimalMark && MARKS[decimalMark],
  )

  const ask = (option: Question['option'], words: EntityText, doubt: Doubt | undefined) =>
    doubt
      ? [{ option, message: caller.say(words, doubt.given, doubt.row), choices: doubt.choices }]
      : []
  return {
    date: (text) => spellDate(respellDate(text)),
    number: (text) => spellNumber(bareNumber(text)),
    questions: [
      ...ask(
        'dateOrder',
        'AskDateOrder',
        firstDoubt(dates, DATE_READINGS, (it) => spellDate(it) === it),
      ),
      ...ask(
        'decimalMark',
        'AskDecimalMark',
        firstDoubt(numbers, NUMBER_READINGS, (it) => !spellNumber(it)),
      ),
    ],
  }
}

interface Source {
  readonly given: string
  readonly row: number
}

type Doubt = Source & Pick<Question, 'choices'>

function firstDoubt(
  texts: ReadonlyMap<string, Source>,
  readings: Readonly<Record<string, (text: string) => string | undefined>>,
  isUnsettled: (text: string) => boolean,
): Doubt | undefined {
  for (const [text, source] of texts) {
    if (!isUnsettled(text)) continue
    const choices = Object.entries(readings).map(([value, read]) => ({
      value,
      reading: read(text) ?? '',
    }))
    if (choices[0]!.reading !== choices[1]!.reading) return { ...source, choices }
  }
  return undefined
}

/** The distinct texts in the columns of these types, each with where it first is. */
function textsOf(
  isWanted: (type: ValueType) => boolean,
  placed: readonly Placed[],
  lines: readonly Line[],
  respell: (text: string) => string,
) {
  const found = new Map<string, Source>()
  const wanted = placed.filter(({ column }) => column.kind === 'field' && isWanted(column.member))
  for (const { number: row, cells } of lines) {
    for (const { index } of wanted) {
      const cell = cells[index]
      const given = typeof cell === 'string' ? cell.trim() : ''
      const text = given && given.length <= LONGEST_VALUE && respell(given)
      if (text && !found.has(text)) found.set(text, { given, row })
    }
  }
  return found
}
