import type { Fields } from '../../common/objects.js'
import type { Row } from '../model/model.js'
import type { Operation } from '../model/options.js'
import { createMany } from '../service/bulk.js'
import { atomically } from '../service/conflicts.js'
import { deleteMany, deleteRow } from '../service/delete.js'
import { keyIn } from '../service/keys.js'
import { getRow, readBack } from '../service/read.js'
import { restoreRow } from '../service/restore.js'
import { createRow, updateRow } from '../service/write.js'
import { toJson, toText } from '../values/write-value.js'
import type { Call } from './call.js'
import { shapeOf } from './lists.js'
import { malformed } from './problems.js'

const MOST_IN_BULK = 1000

export async function sendRow(call: Call): Promise<void> {
  const { caller, entity, id } = call
  caller.demand(entity, 'get')
  const shape = shapeOf(call, entity, 'row')
  const row = await getRow(caller, shape.selection, id)
  tag(call, row)
  call.send(shape.json(row))
}

function tag({ entity, context }: Call, row: Row | undefined): void {
  const version = entity.managed.version && row?.[entity.managed.version.name]
  if (typeof version === 'number') context.response.setHeader('ETag', `"${version}"`)
}

/** Nobody who would be refused gets to send a body. */
async function bodyFor(call: Call, operation: Operation): Promise<unknown> {
  call.caller.demand(call.entity, operation)
  return call.json()
}

/** Of a row that the caller may write but not read, only the key comes back. */
async function written(call: Call, write: () => Promise<Row[]>) {
  const { caller, entity } = call
  const { key } = entity
  const shape = shapeOf(call, entity, 'row')
  return atomically(caller, async () => {
    const rows = await write()
    return (await readBack(caller, shape.selection, rows)).map((row, index) => {
      const id = rows[index]![key.name]
      const json: Fields = row ? shape.json(row) : { [key.jsonName]: toJson(key, id) }
      return { id, row, json }
    })
  })
}

export async function sendChanged(call: Call, write: () => Promise<Row>): Promise<void> {
  const [changed] = await written(call, async () => [await write()])
  tag(call, changed!.row)
  call.send(changed!.json)
}

export async function create(call: Call, origin = ''): Promise<void> {
  const { caller, entity, context, base } = call
  const body = await bodyFor(call, 'create')
  const write = async () => [await createRow(caller, entity, body, { isEcho: true })]
  const { id, row, json } = (await written(call, write))[0]!
  const path = `${context.request.baseUrl}${base}/${encodeURIComponent(toText(entity.key, id))}`
  if (id !== null) context.response.setHeader('Location', origin + path)
  tag(call, row)
  call.send(json, 201)
}

export async function update(call: Call): Promise<void> {
  const { caller, entity, id, ifMatch, context } = call
  const body = await bodyFor(call, 'update')
  const options = { isEcho: true, replaces: context.request.method === 'PUT', ifMatch }
  await sendChanged(call, () => updateRow(caller, entity, id, body, options))
}

export async function remove({ caller, entity, id, ifMatch, context }: Call): Promise<void> {
  caller.demand(entity, 'delete')
  await atomically(caller, () => deleteRow(caller, entity, id, { ifMatch }))
  context.response.status(204).end()
}

export function restore(call: Call): Promise<void> {
  call.caller.demand(call.entity, 'delete')
  return sendChanged(call, () => restoreRow(call.caller, call.entity, call.id))
}

async function itemsFor(call: Call, operation: Operation): Promise<unknown[]> {
  const body = await bodyFor(call, operation)
  if (Array.isArray(body) && body.length <= MOST_IN_BULK) return body
  throw malformed(`The body has to be a list of at most ${MOST_IN_BULK} items.`)
}

export async function createInBulk(call: Call): Promise<void> {
  const items = await itemsFor(call, 'bulkCreate')
  const rows = await written(call, () =>
    createMany(call.caller, call.entity, items, { isEcho: true }),
  )
  call.send(rows.map(({ json }) => json))
}

export async function removeInBulk(call: Call): Promise<void> {
  const { caller, entity } = call
  const keys = (await itemsFor(call, 'bulkDelete')).map((item) => keyIn(entity, item))
  call.send({ deleted: await atomically(caller, () => deleteMany(caller, entity, keys)) })
}
