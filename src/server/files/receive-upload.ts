import type { Request } from 'express'
import {
  formatSize,
  tooLarge,
  UPLOAD_HEADER,
  type UploadedFile,
  type UploadRules,
} from '../../common/files.js'
import type { Wire } from '../../common/state/state-type.js'
import type { Exchange } from '../pipeline/exchange.js'
import { Refusal } from '../pipeline/refusals.js'
import { isOfType, mimeTypeOf } from './file-names.js'
import { MAX_FILES_PER_VISITOR, type Charge } from './quota.js'
import { readFiles, type IncomingFile } from './read-files.js'
import { TemporaryFiles } from './temporary-files.js'
import { rulesOfGrant } from './upload-grant.js'

export const isUpload = (request: Request): boolean => UPLOAD_HEADER in request.headers

/** Stores all the files of a request, or none. The grant is checked before the body is read. */
export async function receiveUpload(exchange: Exchange): Promise<void> {
  const { context, visitor } = exchange
  const rules = rulesOfGrant(context, context.request.get(UPLOAD_HEADER))
  const { uploads, quota, ready } = context.scope.resolve(TemporaryFiles)
  await ready

  const stored: UploadedFile[] = []
  await quota.during(visitor.identity, async (charge) => {
    try {
      // The parser skips files beyond its limit in silence, so the quota has to refuse first.
      for await (const file of readFiles(context.request, MAX_FILES_PER_VISITOR + 1)) {
        const { fileName } = file
        verifyAllowed(fileName, stored.length, rules)
        charge(0, 1)
        const details = { fileName, mimeType: mimeTypeOf(fileName) }
        const content = limited(file, rules, charge)
        const { id, bytes } = await uploads.add(visitor.identity, content, details)
        stored.push(describe(id, fileName, bytes, context.culture))
      }
      if (stored.length === 0) throw new Refusal('malformed', 'The upload has no file.')
      await quota.confirm(visitor.identity)
    } catch (error) {
      for (const { fileId } of stored) await uploads.delete(visitor.identity, fileId)
      throw error
    }
  })
  exchange.answer({ result: stored as unknown as Wire })
  await exchange.completed('FilesUploaded')
}

function verifyAllowed(fileName: string, index: number, { allowsMultiple, types }: UploadRules) {
  if (index > 0 && !allowsMultiple) throw new Refusal('malformed', 'Only one file is allowed.')
  if (!isOfType(fileName, types)) {
    throw new Refusal('malformed', `${fileName} is not of an allowed type (${types.join(', ')}).`)
  }
}

/** No byte beyond a limit is passed on. */
async function* limited(file: IncomingFile, { maxBytes = Infinity }: UploadRules, charge: Charge) {
  let bytes = 0
  for await (const chunk of file.content) {
    bytes += chunk.length
    if (bytes > maxBytes) throw new Refusal('too_large', tooLarge(file.fileName, maxBytes))
    charge(chunk.length)
    yield chunk
  }
}

const describe = (id: string, fileName: string, bytes: number, culture: string): UploadedFile => ({
  fileId: id,
  fileName,
  fileSize: { bytes, formattedText: formatSize(bytes, culture) },
  isFileTypeAllowed: true,
  isMaxSizeExceeded: false,
  isAllowed: true,
})
