import type { TypeDescription } from '../../../common/display/descriptions.js'
import type { Attributes, GeneratedTag } from '../../../common/display/generated.js'
import { binding, tag } from '../../../compiler/index.js'
import { itemMember, offered, onItem } from '../members/choices.js'
import { isList, isScalar, isText } from '../members/kinds.js'
import { textOf } from '../members/member.js'
import { titleOf, Unsuitable } from '../members/unsuitable.js'
import { common, promptOf, sibling, type Editing, type Editors } from './editing.js'

const isSingle = (type: TypeDescription) => isScalar(type) || type.kind === 'object'

function selector(name: string, it: Editing, attributes: Attributes): GeneratedTag {
  if (!it.choices) {
    const hint = `Give @UIHint \`options\` or a \`source\`, or the form Options-${it.member.name}="{value: ...}".`
    throw new Unsuitable(`${titleOf(it.member)} has no choices to offer.`, hint)
  }
  const [source, items] = offered(it.choices, it.context)
  return tag(name, { ...source, ...attributes }, items)
}

const emptyItemOf = ({ property: { type, display }, context }: Editing, fallback: string) =>
  type.isNullable
    ? textOf(display.nullDisplayText ?? display.prompt ?? fallback, context)
    : undefined

export const CHOICE_EDITORS = {
  checkbox: {
    kind: 'checkbox',
    edits: 'a boolean',
    fits: ({ kind }) => kind === 'boolean',
    make: (it) => tag('dot:CheckBox', { Checked: it.value, ...common(it) }),
  },
  radio: {
    kind: 'widget',
    edits: 'one value',
    fits: isSingle,
    make: (it) =>
      selector('dot:RadioGroup', it, {
        SelectedValue: it.value,
        EmptyItemText: emptyItemOf(it, 'Dotwire.None'),
        ...common(it),
      }),
  },
  dropdown: {
    kind: 'select',
    edits: 'one value',
    fits: isSingle,
    make: (it) =>
      selector('dot:ComboBox', it, {
        SelectedValue: it.value,
        EmptyItemText: emptyItemOf(it, ''),
        ...common(it, 'SelectionChanged'),
      }),
  },
  multiSelect: {
    kind: 'other',
    edits: 'an array or a Set',
    fits: isList,
    make: (it) =>
      selector('dot:ChipSelect', it, {
        SelectedValues: it.value,
        placeholder: promptOf(it),
        ...common(it),
      }),
  },
  tags: {
    kind: 'other',
    edits: 'a list of strings, or one string with commas',
    fits: (type) => isText(isList(type) ? type.item! : type),
    make: (it) =>
      tag(
        'dot:TagInput',
        {
          Tags: it.value,
          Suggestions:
            it.choices?.kind === 'source' ? binding(`value: ${it.choices.path}`) : undefined,
          AllowCustomTags: it.options.allowCustomTags,
          placeholder: promptOf(it),
          ...common(it),
        },
        it.options.suggestions?.map((Text) => tag('dot:SelectorItem', { Text })),
      ),
  },
  autocomplete: {
    kind: 'other',
    edits: 'a string, or the key of an item',
    fits: isScalar,
    make(it) {
      const { search, minChars, displayProperty, valueProperty, textProperty } = it.options
      const Search = it.search ?? (search && binding(`staticCommand: (text) => ${search}(text)`))
      const isFree =
        isText(it.property.type) &&
        !(valueProperty ?? textProperty) &&
        !it.property.name.endsWith('Id')
      const attributes = {
        [isFree ? 'Text' : 'SelectedValue']: it.value,
        MinChars: minChars,
        placeholder: promptOf(it),
        ...common(it),
        ...(isFree && { ItemValueBinding: undefined }),
      }
      if (!Search) return selector('dot:Autocomplete', it, attributes)
      const [text, value] = isFree
        ? [displayProperty]
        : [displayProperty ?? 'name', valueProperty ?? 'id']
      const onItems = { ItemTextBinding: onItem(text), ItemValueBinding: onItem(value) }
      if (isFree) return tag('dot:Autocomplete', { Search, ...onItems, ...attributes })
      if (textProperty === undefined) {
        const hint =
          "Name the member that keeps it: @UIHint('autocomplete', { textProperty: 'cityName' })."
        throw new Unsuitable(
          `A page that loads ${titleOf(it.member)} would not know its text.`,
          hint,
        )
      }
      const Text = binding(`value: ${sibling(it, textProperty)}`)
      return tag('dot:Autocomplete', { Search, Text, ...onItems, ...attributes })
    },
  },
  treeSelect: {
    kind: 'other',
    edits: 'one value',
    fits: isSingle,
    make(it) {
      const item = it.choices?.kind === 'source' ? it.choices.item : undefined
      const link = (option: string, usual: string) =>
        item && onItem(itemMember(it.member, item, option, [usual]))
      const nesting = it.options.parentProperty
        ? { ItemParentBinding: link('parentProperty', 'parentId') }
        : { ItemChildrenBinding: link('childrenProperty', 'children') }
      const attributes = { SelectedValue: it.value, placeholder: promptOf(it), ...nesting }
      return selector('dot:TreeSelect', it, { ...attributes, ...common(it) })
    },
  },
} satisfies Partial<Editors>
