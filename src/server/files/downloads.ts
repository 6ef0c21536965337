/**
 * A command answers with a patch, so a file that it returns is stored, and the answer says where
 * to fetch it: the page's own address, which puts the download behind the page's guards.
 */
import type { Request } from 'express'
import { DOWNLOAD_PARAMETER, type Download } from '../../common/files.js'
import type { Exchange } from '../pipeline/exchange.js'
import { Refusal } from '../pipeline/refusals.js'
import { verifyNotCrossSite } from '../security/origin.js'
import type { ReturnedFile } from './returned-file.js'
import { sendFile } from './send-file.js'
import { TemporaryFiles } from './temporary-files.js'

/** A client that never fetches its files cannot fill the disk by repeating a command. */
const MAX_WAITING = 20

const ID_IN_ADDRESS = new RegExp(`[?&]${DOWNLOAD_PARAMETER}=([^&]*)`)

export async function storeDownloads(
  { context, visitor }: Exchange,
  files: readonly ReturnedFile[],
): Promise<{ downloads?: Download[] }> {
  if (files.length === 0) return {}
  const shelf = context.scope.resolve(TemporaryFiles).downloads
  for (const { id } of (await shelf.list(visitor.identity)).slice(MAX_WAITING - 1)) {
    await shelf.delete(visitor.identity, id)
  }

  const ids: string[] = []
  try {
    for (const file of files) {
      ids.push((await shelf.add(visitor.identity, file.content(), file.heading)).id)
    }
  } catch (error) {
    for (const id of ids) await shelf.delete(visitor.identity, id)
    throw error
  }

  // A guard may depend on the page's query, so that is kept.
  const query = /\?.+/s.exec(context.request.originalUrl)?.[0]
  const downloads = files.map(({ heading }, index) => ({
    query: `${query ? `${query}&` : '?'}${DOWNLOAD_PARAMETER}=${ids[index]}`,
    isInline: heading.disposition === 'inline',
  }))
  return { downloads }
}

export const isDownload = (request: Request): boolean =>
  ['GET', 'HEAD'].includes(request.method) && ID_IN_ADDRESS.test(request.url)

export async function sendDownload({ context, visitor }: Exchange): Promise<void> {
  verifyNotCrossSite(context.request)
  const shelf = context.scope.resolve(TemporaryFiles).downloads
  const id = ID_IN_ADDRESS.exec(context.request.url)![1]!
  const heading = await shelf.find(visitor.identity, id)
  const stream = heading && (await shelf.open(visitor.identity, id))
  if (!stream) throw new Refusal('not_found', 'This download is no longer available.')

  async function* content() {
    yield* stream as AsyncIterable<Uint8Array>
  }
  const isSent = await sendFile(context, content(), heading)
  // A tab that shows the file asks again to reload or to save it.
  if (isSent && heading.disposition !== 'inline') await shelf.delete(visitor.identity, id)
}
