import { decodeText } from '../../../common/decode-text.js'
import type { Caller } from '../../service/caller.js'
import { codePageOf, decodeAs, type CodePage } from './code-pages.js'
import { readCsv } from './csv.js'
import type { Headers } from './header.js'
import { tooLarge, unreadable } from './refusals.js'
import type { ImportReport } from './report.js'
import { Table } from './table.js'
import { readXlsx } from './xlsx.js'

/** By its content, as a file's name often lies. The report is told of the code page, or asked for it. */
export async function readTable(
  caller: Caller,
  bytes: Buffer,
  headers: Headers,
  encoding: CodePage | undefined,
  report: ImportReport,
): Promise<Table> {
  if (bytes.length > caller.context!.application.limits.importBytes) throw tooLarge(caller)
  const signature = bytes.toString('hex', 0, 4)
  if (signature === 'd0cf11e0') throw unreadable(caller, 'SheetOldWorkbook')
  if (signature === '504b0304') return readXlsx(caller, bytes, headers)
  const table = new Table(caller)
  await readCsv(table, await textIn(caller, bytes, encoding, report), headers.score)
  return table
}

async function textIn(
  caller: Caller,
  bytes: Buffer,
  encoding: CodePage | undefined,
  report: ImportReport,
) {
  const { text, fault } = decodeText(bytes)
  if (!fault || fault.kind === 'utf32') return text
  if (fault.kind === 'binary') throw unreadable(caller, 'SheetNotReadable')
  // Some of it is UTF-8, which no code page would leave whole.
  const soundLines = text.slice(0, text.lastIndexOf('\n', fault.offset) + 1)
  const isMixed = bytes.toString('hex', 0, 3) === 'efbbbf' || /\P{ASCII}/u.test(soundLines)
  if (fault.kind !== 'legacy' || (isMixed && !encoding)) throw unreadable(caller, 'SheetDamaged')

  const found = encoding ?? (await codePageOf(bytes, caller.context!.culture))
  if (typeof found !== 'string') {
    report.questions.push({
      option: 'encoding',
      message: caller.say('AskEncoding'),
      choices: found,
    })
    return ''
  }
  report.encoding = found
  return decodeAs(found, bytes).replace(/\r\n?/g, '\n')
}
