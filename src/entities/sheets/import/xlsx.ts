import { DAY } from '../../../common/values/calendar.js'
import type { Caller } from '../../service/caller.js'
import { EntityError } from '../../service/errors.js'
import { EPOCH_SERIAL, FIRST_SERIAL, type Cell } from '../cells.js'
import { Archive, type Visitor } from './archive.js'
import type { Headers } from './header.js'
import { unreadable } from './refusals.js'
import { Table } from './table.js'
import { readWorkbook, TextReader, type Workbook } from './workbook.js'

/** Of the first visible sheet that has a header, as a cover sheet may come before it. */
export async function readXlsx(caller: Caller, bytes: Buffer, headers: Headers): Promise<Table> {
  try {
    const archive = await Archive.open(caller, bytes)
    const workbook = await readWorkbook(caller, archive)
    let headless = new Table(caller)
    for (const path of workbook.sheetPaths) {
      const table = new Table(caller)
      await archive.read(path, collectLines(table, workbook))
      if (headers.findIn(table.lines)) return table
      if (headless.lines.length === 0) headless = table
    }
    return headless
  } catch (error) {
    throw error instanceof EntityError ? error : unreadable(caller, 'SheetDamaged')
  }
}

/** Rows and cells may leave out their addresses, and then follow the one before. */
function collectLines(table: Table, workbook: Workbook): Visitor {
  const reader = new TextReader()
  let [number, index, hasFormula] = [0, -1, false]
  let cells: Cell[] = []
  let current: Readonly<Record<string, string>> = {}
  return {
    open(name, attributes) {
      reader.open(name)
      const address = attributes['r']
      if (name === 'row') [number, index, cells] = [Number(address) || number + 1, -1, []]
      if (name === 'c')
        [index, current, hasFormula] = [indexAt(address) ?? index + 1, attributes, false]
      if (name === 'f') hasFormula = true
    },
    text: (text) => reader.text(text),
    close(name) {
      reader.close(name)
      if (name === 'row') table.add(number, cells)
      if (name !== 'c') return
      const cell = cellIn(workbook, current, reader.take(), hasFormula)
      if (cell === '') return
      table.demandWidth(index + 1)
      while (cells.length < index) cells.push('')
      cells[index] = cell
    },
  }
}

function indexAt(address = ''): number | undefined {
  const [letters] = /^[A-Z]+/.exec(address) ?? []
  if (!letters) return undefined
  return Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
}

/** Stands for the result of a formula that no spreadsheet has worked out yet. */
export const NO_RESULT: Cell = { kind: 'error', text: '=' }

function cellIn(
  workbook: Workbook,
  { t: type = 'n', s: style = '0' }: Readonly<Record<string, string>>,
  text: string,
  hasFormula: boolean,
): Cell {
  if (text === '') return hasFormula && type !== 'str' ? NO_RESULT : ''
  switch (type) {
    case 's': {
      const shared = workbook.strings[Number(text)]
      if (shared === undefined) throw new Error(`The workbook lacks the text ${text}.`)
      return shared
    }
    case 'b':
      return { kind: 'boolean', text: String(/^(1|true)$/.test(text)) }
    case 'e':
      return { kind: 'error', text }
    case 'n': {
      const moment = workbook.isDated[Number(style)] && momentAt(Number(text), workbook)
      return moment || { kind: 'number', text: String(Number(text)) }
    }
    default:
      return text
  }
}

const DAYS_TO_1904 = 1462

function momentAt(serial: number, { countsFrom1904 }: Workbook): Cell | undefined {
  const shift = countsFrom1904 ? DAYS_TO_1904 : serial < FIRST_SERIAL - 1 ? 1 : 0
  const days = Math.floor(serial)
  const date = new Date((days + shift - EPOCH_SERIAL) * DAY + Math.round((serial - days) * DAY))
  if (!(serial >= 0 && date.getUTCFullYear() <= 9999)) return undefined
  const [day = '', clock = ''] = date.toISOString().slice(0, -1).replace('.000', '').split('T')
  if (serial < 1) return { kind: 'time', text: clock }
  return clock === '00:00:00'
    ? { kind: 'date', text: day }
    : { kind: 'dateTime', text: `${day} ${clock}` }
}
