/** A file field holds a description. New content waits beside that until its row is written. */
import { v7 as uuid } from 'uuid'
import { cleanFileName, isOfType, mimeTypeOf } from '../../server/files/file-names.js'
import type { Entity, Field, Row } from '../model/model.js'
import { isFile } from '../model/value-types.js'
import { Selection } from '../query/selection.js'
import { deleteFiles, insertFile, readFile } from '../store/file-chunks.js'
import { EntityFile, isFileContent, type OpenedFile } from '../values/entity-file.js'
import type { Caller } from './caller.js'
import { NotFoundError } from './errors.js'
import { getRow } from './read.js'

export const isStoredFile = (field: Field): boolean => field.isStored && isFile(field)

const waiting = new WeakMap<object, Uint8Array>()

/** SVG is not among them, since it can hold scripts. */
const IMAGE_SIGNATURES = Object.entries({
  'image/png': /^89504e470d0a1a0a/,
  'image/jpeg': /^ffd8ff/,
  'image/gif': /^474946383[79]61/,
  'image/webp': /^52494646.{8}57454250/,
  'image/avif': /^.{8}66747970617669(66|73)/,
})

function imageTypeOf(content: Uint8Array): string | undefined {
  const start = Buffer.from(content.subarray(0, 12)).toString('hex')
  return IMAGE_SIGNATURES.find(([, signature]) => signature.test(start))?.[0]
}

/** Puts a description in the place of new content, and of a bare id of the file that is there. */
export async function describeFiles(entity: Entity, row: Row, previous?: Row): Promise<void> {
  for (const { name, type } of entity.fields.filter(isStoredFile)) {
    const [given, before] = [row[name], previous?.[name] as EntityFile | null | undefined]
    if (before && (given as EntityFile | null)?.id === before.id) row[name] = before
    if (!isFileContent(given)) continue
    const content = 'content' in given ? given.content : await given.buffer()
    const fileName = cleanFileName(given.fileName)
    const mimeType = (type === 'image' && imageTypeOf(content)) || mimeTypeOf(fileName)
    const file = { id: uuid(), fileName, mimeType, bytes: content.length }
    waiting.set((row[name] = Object.assign(new EntityFile(), file)), content)
  }
}

/** For a value that has changed. Another row's file cannot be had by its id. */
export function brokenFileRule(caller: Caller, field: Field, value: unknown): string | undefined {
  if (value === null || !isStoredFile(field)) return undefined
  const content = waiting.get(value as object)
  if (!content) return caller.say('FieldNotFile', caller.label(field))
  if (field.type === 'image' && !imageTypeOf(content))
    return caller.say('FieldNotImage', caller.label(field))
  const types = field.accept?.split(',').map((type) => type.trim().toLowerCase()) ?? []
  if (isOfType((value as EntityFile).fileName, types)) return undefined
  return caller.say('FieldFileType', caller.label(field), types.join(', '))
}

export const filesIn = (fields: readonly Field[], row: Row | undefined): EntityFile[] =>
  fields.filter(isStoredFile).flatMap(({ name }) => (row?.[name] as EntityFile | null) ?? [])

export async function replaceFiles({ store }: Caller, old: EntityFile[], added: EntityFile[] = []) {
  await deleteFiles(
    store,
    old.map(({ id }) => id),
  )
  for (const file of added) {
    await insertFile(store, file.id, waiting.get(file)!)
    waiting.delete(file)
  }
}

/** Whoever may read the row and the field may read the file. */
export async function openFile(
  caller: Caller,
  entity: Entity,
  key: unknown,
  name: string,
): Promise<OpenedFile> {
  const field = caller.vocabulary('read').field(entity, name)
  const selection = new Selection(entity)
  if (field) selection.fields.add(field)
  const [file] = filesIn([...selection.fields], await getRow(caller, selection, key))
  if (!file) throw new NotFoundError()
  const content = readFile(caller.store, file)
  return Object.assign(new EntityFile(), file, { content })
}
