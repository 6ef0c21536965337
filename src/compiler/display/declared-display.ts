import {
  dependsOnUser,
  type Audience,
  type FieldDisplay,
} from '../../common/display/field-display.js'
import { isConstant } from '../typescript/constants.js'
import type { MemberInfo } from '../typescript/member-info.js'
import type { ValueType } from '../typescript/value-type.js'

/** Later ones win, option by option. */
export const mergedDisplay = (layers: readonly (FieldDisplay | undefined)[]): FieldDisplay =>
  layers.reduce<FieldDisplay>(
    (all, layer) => ({
      ...all,
      ...(layer?.hint !== undefined && { hintOptions: {} }),
      ...((layer?.dataFormatString ?? layer?.dayjsFormat) !== undefined && NO_FORMAT),
      ...Object.fromEntries(Object.entries(layer ?? {}).filter(([, it]) => it !== undefined)),
      ...(layer?.column && { column: { ...all.column, ...layer.column } }),
      ...(namesViewsOnly(layer?.visible) && { visible: { ...all.visible, ...layer?.visible } }),
      ...(namesViewsOnly(layer?.enabled) && { enabled: { ...all.enabled, ...layer?.enabled } }),
    }),
    {},
  )

/** Views guard nothing, so naming some must not lift a restriction to roles. */
const namesViewsOnly = (audience: Audience | undefined): boolean =>
  audience?.viewNames !== undefined && !dependsOnUser(audience)

const NO_FORMAT = { dataFormatString: undefined, dayjsFormat: undefined }

/** What the display decorators of a class and of its bases say of a member, with the model's word on top. */
export const declaredDisplay = (owner: ValueType, member: MemberInfo): FieldDisplay =>
  mergedDisplay([...displayLayers(owner, member), ...member.notes.map(({ display }) => display)])

/** Each decorator's part, from the furthest base on. One that is not constant is reported, and left out. */
export const displayLayers = (owner: ValueType, member: MemberInfo): FieldDisplay[] =>
  saidOf(owner, member).filter(isConstant) as FieldDisplay[]

export const hasConstantDisplay = (owner: ValueType, member: MemberInfo): boolean =>
  saidOf(owner, member).every(isConstant)

function saidOf(owner: ValueType, member: MemberInfo): unknown[] {
  const lineage = owner.classInfo?.lineage
  if (!lineage) return member.displays

  const seen = new Set<string | undefined>()
  return lineage.flatMap((info) => {
    const declared = info.instanceType.member(member.name)
    const isNew = declared && !seen.has(declared.ids[0])
    seen.add(declared?.ids[0])
    return [...(isNew ? declared.displays : []), ...info.displaysFor(member.name)]
  })
}
