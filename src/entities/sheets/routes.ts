import { mimeTypeOf } from '../../server/files/file-names.js'
import { sendFile } from '../../server/files/send-file.js'
import { DOWNLOAD_SECONDS, downloadToken } from '../accounts/download-tokens.js'
import { BadQuery, quoted } from '../query/bad-query.js'
import { all } from '../query/condition.js'
import type { Call } from '../rest/call.js'
import { filtersOf, flagOf } from '../rest/lists.js'
import { HttpError } from '../rest/problems.js'
import type { ExportedFile } from '../service/hooks.js'
import { demandTransfer } from './access.js'
import { exportRows, importTemplate, type Format } from './export/export.js'
import { importRows } from './import/import.js'
import { CHOICES, type ImportOptions } from './import/options.js'
import { readUpload } from './upload.js'

export async function sendExport(call: Call): Promise<void> {
  const { caller, entity } = call
  demandTransfer(caller, entity, 'export')
  const file = await exportRows(caller, entity, {
    format: formatOf(call),
    where: all([...filtersOf(call, entity, /^(format|downloadtoken)$/)]),
    order: caller.vocabulary('query').order(entity, call.parameter('sort') ?? ''),
    includeDeleted: flagOf(call, 'includeDeleted'),
    select: call.parameter('select')?.match(/[^,\s]+/g) ?? undefined,
  })
  await send(call, file, file.cappedAt ? { 'Export-Capped-At': String(file.cappedAt) } : {})
}

export function sendDownloadToken(call: Call): Promise<void> {
  const { caller, entity, context } = call
  demandTransfer(caller, entity, 'export')
  context.response.setHeader('Cache-Control', 'no-store')
  call.send({ token: downloadToken(context, entity), expiresIn: DOWNLOAD_SECONDS })
  return Promise.resolve()
}

export const sendTemplate = (call: Call): Promise<void> =>
  send(call, importTemplate(call.caller, call.entity, formatOf(call)))

export async function receiveImport(call: Call): Promise<void> {
  const { caller, entity } = call
  demandTransfer(caller, entity, 'import')
  const { content, fields } = await readUpload(caller)
  const inAddress = [...call.parameters].flatMap(([name, values]) =>
    name === 'culture' ? [] : values.map((value) => [name, value] as const),
  )
  const options = importOptions([...inAddress, ...fields])
  const { questions, rowErrors, errorCount, ...report } = await importRows(
    caller,
    entity,
    content,
    options,
  )
  if (questions.length > 0) {
    const asked = questions.map(
      ({ option, message, choices }) =>
        `${message} Give ${option}: ${choices.map(({ value }) => value).join(' or ')}.`,
    )
    const message = [caller.say('ImportAmbiguous'), ...asked].join(' ')
    throw new HttpError(400, 'ambiguous', message, { questions })
  }
  if (errorCount > 0)
    throw new HttpError(400, 'invalid_rows', caller.say('ImportRefused'), { errorCount, rowErrors })
  call.send({ dryRun: options.dryRun ?? false, ...report })
}

const formatOf = (call: Call): Format =>
  chosen('format', call.parameter('format') ?? 'xlsx', ['xlsx', 'csv'])

function chosen<Value extends string>(
  name: string,
  given: string,
  values: readonly Value[],
): Value {
  const value = values.find((it) => it.toLowerCase() === given.toLowerCase())
  if (value) return value
  throw new BadQuery(`${name} has to be one of ${values.join(', ')}, not ${quoted(given)}.`)
}

const FLAGS = ['dryRun', 'clearBlanks']

/** It is strict, since a `dryRun` that is misspelt or left empty must not lead to a real import. */
function importOptions(given: readonly (readonly [string, string])[]): ImportOptions {
  const options: Record<string, unknown> = {}
  for (const [spelling, value] of given) {
    const name = chosen('An option', spelling, [...FLAGS, ...Object.keys(CHOICES)])
    if (name in options) throw new BadQuery(`${name} is given more than once.`)
    options[name] = FLAGS.includes(name)
      ? /^[t1]/.test(chosen(name, value, ['true', 'false', '1', '0']))
      : chosen<string>(name, value, CHOICES[name as keyof typeof CHOICES])
  }
  return options
}

async function send({ context }: Call, { fileName, content }: ExportedFile, headers = {}) {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (typeof content === 'string' || content instanceof Uint8Array) yield Buffer.from(content)
    else yield* content
  }
  const mimeType = mimeTypeOf(fileName)
  await sendFile(context, chunks(), { fileName, mimeType, disposition: 'attachment', headers })
}
