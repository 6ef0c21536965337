/** What follows a row's key in a path: a file field, or a relation. */
import { sendFile } from '../../server/files/send-file.js'
import type { Field } from '../model/model.js'
import { loose } from '../model/names.js'
import { BadQuery } from '../query/bad-query.js'
import { follows } from '../security/rights.js'
import { NotFoundError } from '../service/errors.js'
import { isStoredFile, openFile } from '../service/files.js'
import { updateRow } from '../service/write.js'
import type { Call } from './call.js'
import { sendRelated } from './lists.js'
import { sendChanged } from './rows.js'

const fileFieldOf = ({ entity, part }: Call): Field | undefined =>
  entity.fields.find((field) => isStoredFile(field) && loose(field.name) === loose(part))

export async function sendPart(call: Call): Promise<void> {
  const { caller, entity, id, part, context } = call
  caller.demand(entity, 'get')
  const relation = entity.relations.find(({ name }) => loose(name) === loose(part))
  if (relation && follows(caller.rights, relation)) return sendRelated(call, relation)
  const field = fileFieldOf(call)
  if (!field) throw new NotFoundError()

  const { content, ...file } = await openFile(caller, entity, id, field.name)
  const disposition = field.type === 'image' ? 'inline' : 'attachment'
  await sendFile(context, content, { ...file, disposition, headers: {} })
}

export async function receiveFile(call: Call): Promise<void> {
  const { caller, entity, id, ifMatch } = call
  caller.demand(entity, 'update')
  const field = fileFieldOf(call)
  if (!field || !caller.rights.allows(field, 'update')) throw new NotFoundError()
  const fileName = call.parameter('fileName')
  if (!fileName) throw new BadQuery('The address needs a fileName, as in ?fileName=photo.png.')

  const values = { [field.name]: { fileName, content: await call.bytes() } }
  await sendChanged(call, () => updateRow(caller, entity, id, values, { ifMatch }))
}
