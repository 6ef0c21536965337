import { execFileSync } from 'node:child_process'
import { buffer } from 'node:stream/consumers'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { ZipFile } from 'yazl'
import { OPENPYXL_MARK, pythonWithOpenpyxl } from '../../../scripts/find-openpyxl.js'

export const DEPOT = new URL('../apps/depot', import.meta.url).pathname

export const userHeader = (user) => (user ? { 'x-user': JSON.stringify(user) } : {})

/** Gives `{ status, body }`. */
export async function upload(app, segment, content, { user, fields = {}, ...query } = {}) {
  const body = new FormData()
  body.append('file', new Blob([content]), 'sheet')
  for (const [name, value] of Object.entries(fields)) body.append(name, value)
  const url = `${app.url}/api/${segment}/import?${new URLSearchParams(query)}`
  const response = await fetch(url, { method: 'POST', body, headers: userHeader(user) })
  return { status: response.status, body: await response.json() }
}

/** As `B7: message`, or `7: message` for a whole row. */
export function errorsOf({ status, body }) {
  expect([status, body.errorCode]).toEqual([400, 'invalid_rows'])
  return body.rowErrors.map(({ row, column, message }) => `${column ?? ''}${row}: ${message}`)
}

export const csvOf = async (api, segment, query) =>
  parse(await api.read(`${segment}/export`, { format: 'csv', ...query }), { bom: true })

export function zipOf(parts) {
  const zip = new ZipFile()
  for (const [path, content] of Object.entries(parts)) zip.addBuffer(Buffer.from(content), path)
  zip.end()
  return buffer(zip.outputStream)
}

const python = pythonWithOpenpyxl()

export const testWithOpenpyxl = (title, body) =>
  test.skipIf(!python)(`${OPENPYXL_MARK} ${title}`, body)

const run = (code, input) =>
  execFileSync(python, ['-c', `import datetime, io, json, sys, openpyxl\n${code}`], { input })

/** Each cell is `[type, value]`, with Python's name for the type. */
export const openWorkbook = (bytes) =>
  JSON.parse(
    run(
      `sheet = openpyxl.load_workbook(io.BytesIO(sys.stdin.buffer.read())).active
kind = lambda cell: 'formula' if cell.data_type == 'f' else type(cell.value).__name__
print(json.dumps({
  'title': sheet.title,
  'widths': [sheet.column_dimensions[cell.column_letter].width for cell in sheet[1]],
  'rows': [[[kind(cell), cell.value] for cell in row] for row in sheet.iter_rows()],
}, default=str))`,
      bytes,
    ),
  )

/** The Python fills in `sheet` of `book`. */
export const makeWorkbook = (code) =>
  run(`book = openpyxl.Workbook()
sheet = book.active
${code}
file = io.BytesIO()
book.save(file)
sys.stdout.buffer.write(file.getvalue())`)
