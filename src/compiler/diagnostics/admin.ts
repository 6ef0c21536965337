import { didYouMean } from '../../common/suggest.js'
import { error, warning } from './diagnostic.js'

export const unknownAdminEntity = error(
  'admin_entity_unknown',
  (folder: string, known: readonly string[]) => ({
    message: `This control replaces nothing, since no entity has the address ${folder}.`,
    hint: didYouMean(folder, known, `Name its folder after one of ${known.join(', ')}.`),
  }),
)

export const unknownAdminMember = error(
  'admin_member_unknown',
  (entity: string, name: string, known: readonly string[]) => ({
    message: `This control replaces nothing, since ${entity} has no field or relation ${name}.`,
    hint: didYouMean(name, known, `Name its file after one of ${known.join(', ')}.`),
  }),
)

export const unknownAdminPart = warning(
  'admin_part_unknown',
  (folder: string, known: readonly string[]) => ({
    message: `The admin does not use this control, since it knows no folder ${folder}.`,
    hint: didYouMean(folder, known, `Move it into one of ${known.join(', ')}.`),
  }),
)
