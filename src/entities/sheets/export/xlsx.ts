import { Readable, type PassThrough } from 'node:stream'
import { columnLetters } from '../cells.js'
import type { Column } from '../columns.js'
import type { Sheet } from './sheet.js'
import { cellXml, styleOf, textXml } from './xlsx-cells.js'
import { DECLARATION, fixedParts, MAIN, SHEET_PART, STYLES } from './xlsx-parts.js'

export async function* writeXlsx(sheet: Sheet): AsyncGenerator<Uint8Array> {
  const { ZipFile } = await import('yazl')
  const zip = new ZipFile()
  const output = zip.outputStream as PassThrough
  const source = Readable.from(sheetXml(sheet), { objectMode: false })
  for (const stream of [source, zip]) stream.on('error', (error: Error) => output.destroy(error))

  for (const [path, xml] of Object.entries(fixedParts(sheet.title)))
    zip.addBuffer(Buffer.from(DECLARATION + xml), path)
  zip.addReadStream(source, SHEET_PART)
  zip.end()
  try {
    yield* output
  } finally {
    source.destroy()
  }
}

/** Texts are written in place, since a table of shared ones would have to be kept in memory. */
async function* sheetXml({ columns, rows, timeZone }: Sheet): AsyncGenerator<string> {
  const letters = columns.map((_, index) => columnLetters(index))
  const styles = columns.map(styleOf)
  const widths = columns.map(
    (column, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${widthOf(column)}" style="${styles[index]}" customWidth="1"/>`,
  )
  const header = columns.map(({ label }, index) =>
    textXml(`${letters[index]}1`, label, STYLES.header),
  )
  yield `${DECLARATION}<worksheet xmlns="${MAIN}">${FROZEN_HEADER}<cols>${widths.join('')}</cols>`
  yield `<sheetData><row r="1">${header.join('')}</row>`

  let number = 1
  for await (const batch of rows) {
    const lines = batch.map((cells) => {
      number++
      const written = cells.map((cell, index) =>
        cellXml(`${letters[index]}${number}`, cell, styles[index]!, timeZone),
      )
      return `<row r="${number}">${written.join('')}</row>`
    })
    yield lines.join('')
  }
  yield '</sheetData></worksheet>'
}

const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'

/** Spiderly's, in characters. */
const WIDTHS: Partial<Record<string, number>> = {
  boolean: 10,
  int: 14,
  long: 14,
  decimal: 16,
  double: 16,
  date: 18,
  dateTime: 18,
}
const OTHER_WIDTH = 22

function widthOf(column: Column): number {
  if (column.kind !== 'field') return OTHER_WIDTH
  const { type, constraints } = column.member
  const { maxLength } = constraints
  if (type !== 'string' || maxLength === undefined) return WIDTHS[type] ?? OTHER_WIDTH
  return maxLength <= 50 ? 20 : maxLength <= 200 ? 30 : 40
}
