/** What has to be known of a workbook before a sheet can be read. */
import { posix } from 'node:path'
import type { Caller } from '../../service/caller.js'
import type { Archive, Visitor } from './archive.js'
import { overLimit, unreadable } from './refusals.js'
import { MOST_CELLS } from './table.js'

export interface Workbook {
  /** Those that are not hidden. */
  readonly sheetPaths: readonly string[]
  readonly strings: readonly string[]
  /** For each style, whether it shows a number as a date or a time. */
  readonly isDated: readonly boolean[]
  readonly countsFrom1904: boolean
}

export async function readWorkbook(caller: Caller, archive: Archive): Promise<Workbook> {
  const [main] = (await partsOf(archive, '')).filter(({ type }) => type === 'officeDocument')
  if (!main?.path.endsWith('.xml')) throw unreadable(caller, 'SheetNotReadable')
  const visible: string[] = []
  let countsFrom1904 = false
  await archive.read(main.path, {
    open(name, attributes) {
      const { state = 'visible', date1904 = '' } = attributes
      if (name === 'workbookPr') countsFrom1904 = /^(1|true)$/.test(date1904)
      const id = Object.keys(attributes).find((it) => it.endsWith(':id'))
      if (name === 'sheet' && id && state === 'visible') visible.push(attributes[id]!)
    },
  })

  const parts = await partsOf(archive, main.path)
  const sheets = new Map(
    parts.filter(({ type }) => type === 'worksheet').map((it) => [it.id, it.path]),
  )
  const sheetPaths = [...new Set(visible.flatMap((id) => sheets.get(id) ?? []))]
  if (sheetPaths.length === 0) throw unreadable(caller, 'SheetNotReadable')
  const [strings, isDated] = [[] as string[], [] as boolean[]]
  const visitors = {
    sharedStrings: collectStrings(caller, strings),
    styles: collectStyles(isDated),
  }
  for (const [wanted, visitor] of Object.entries(visitors)) {
    const part = parts.find(({ type, path }) => type === wanted && archive.has(path))
    if (part) await archive.read(part.path, visitor)
  }
  return { sheetPaths, strings, isDated, countsFrom1904 }
}

/** Those that the part at this path refers to. */
async function partsOf(archive: Archive, owner: string) {
  const folder = posix.dirname(`/${owner}`)
  const list = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`).slice(1)
  const parts: { id: string; type: string; path: string }[] = []
  if (!archive.has(list)) return parts
  await archive.read(list, {
    open(name, { Id: id = '', Type = '', Target = '' }) {
      const path = posix.resolve(folder, Target).slice(1)
      if (name === 'Relationship') parts.push({ id, type: posix.basename(Type), path })
    },
  })
  return parts
}

/** Joins the runs of a text, and leaves out the hints on how to pronounce it. */
export class TextReader implements Visitor {
  #text = ''
  #isInText = false
  #isInHint = false

  open(name: string): void {
    if (name === 'rPh') this.#isInHint = true
    this.#isInText = !this.#isInHint && (name === 't' || name === 'v')
  }

  text(text: string): void {
    if (this.#isInText) this.#text += text
  }

  close(name: string): void {
    if (name === 'rPh') this.#isInHint = false
    this.#isInText = false
  }

  take(): string {
    const text = this.#text
    this.#text = ''
    return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    )
  }
}

function collectStrings(caller: Caller, strings: string[]): Visitor {
  const reader = new TextReader()
  return {
    open: (name) => reader.open(name),
    text: (text) => reader.text(text),
    close(name) {
      reader.close(name)
      if (name === 'si' && strings.push(reader.take()) > MOST_CELLS)
        throw overLimit(caller, 'SheetTooWide')
    },
  }
}

const BUILT_IN_DATES = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/

/** What is quoted, escaped or in brackets is no part of a date. */
const showsDate = (format: string): boolean =>
  /[dmyhs]/i.test(format.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, ''))

function collectStyles(isDated: boolean[]): Visitor {
  const custom = new Map<string, boolean>()
  let section = ''
  return {
    open(name, { numFmtId: id = '', formatCode = '' }) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name
      if (name === 'numFmt' && section === 'numFmts') custom.set(id, showsDate(formatCode))
      if (name === 'xf' && section === 'cellXfs')
        isDated.push(custom.get(id) ?? BUILT_IN_DATES.test(id))
    },
  }
}
