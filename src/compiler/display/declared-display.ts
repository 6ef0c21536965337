import type { FieldDisplay } from '../../common/display/field-display.js'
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
    }),
    {},
  )

const NO_FORMAT = { dataFormatString: undefined, dayjsFormat: undefined }

/** What the display decorators of a class and of its bases say of a member. */
export function declaredDisplay(owner: ValueType, member: MemberInfo): FieldDisplay {
  const lineage = owner.classInfo?.lineage
  if (!lineage) return mergedDisplay(member.displays as FieldDisplay[])

  const seen = new Set<string | undefined>()
  const layers = lineage.flatMap((info) => {
    const declared = info.instanceType.member(member.name)
    const isNew = declared && !seen.has(declared.ids[0])
    seen.add(declared?.ids[0])
    return [...(isNew ? declared.displays : []), ...info.displaysFor(member.name)]
  })
  return mergedDisplay(layers as FieldDisplay[])
}
