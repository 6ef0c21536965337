import type { Attributes, WrittenNode } from '../../../common/display/generated.js'
import { tag } from '../../../compiler/index.js'
import type { Member } from '../members/member.js'
import type { MadeEditor } from './edit.js'

/** The tags that are one input, and how a layout styles each. */
const INPUTS: readonly [tags: RegExp, kind: MadeEditor['kind']][] = [
  [/^(input|textarea|dot:TextBox)$/i, 'input'],
  [/^(select|dot:(ComboBox|ListBox|MultiSelect))$/i, 'select'],
  [/^dot:(ChipSelect|TagInput|Autocomplete|TreeSelect|ColorPicker)$/i, 'other'],
]

/** A template that is one input is labelled as that. Any other is labelled as a group. */
export function templateEditor(
  nodes: readonly WrittenNode[],
  { path }: Member,
  ties: Attributes,
): MadeEditor {
  const [only, ...others] = nodes.filter((node) => node.kind === 'tag' || !node.isBlank)
  const [, kind] = INPUTS.find(([tags]) => only?.kind === 'tag' && tags.test(only.name)) ?? []
  if (only?.kind !== 'tag' || others.length > 0 || !kind)
    return { kind: 'group', tag: tag('div', { role: 'group', ...ties }, nodes), paths: [path] }

  const has = (wanted: RegExp) => only.attributes.some(([name]) => wanted.test(name))

  return {
    kind: has(/^id$/i) ? 'widget' : has(/^class$/i) ? 'other' : kind,
    tag: { ...only, attributes: [...Object.entries(ties), ...only.attributes] },
    paths: [path],
  }
}
