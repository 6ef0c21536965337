import type { EditedMember, FormField } from '../../common/display/auto-ui-options.js'
import type { TypeDescription } from '../../common/display/descriptions.js'
import type { EditorOptions } from '../../common/display/editor-options.js'
import type { Attributes, GeneratedTag, WrittenValue } from '../../common/display/generated.js'
import { binding, tag, type GeneratorContext } from '../../compiler/index.js'
import { itemMember, offered, onItem, titleOf, Unsuitable, type Choices } from './choices.js'
import { formatOf } from './display.js'
import { maxLengthOf, type EditorName } from './editor-choice.js'
import { isDate, isList, isNumber, isScalar, isText, isUpload, rangeOf } from './kinds.js'
import { pathTo, propertyNamed, textOf, type Member } from './member.js'

export interface Editing<Options = object> extends EditedMember {
  readonly member: Member
  readonly options: Options
  readonly choices: Choices | undefined
  /** From a `Search-` attribute. */
  readonly search: WrittenValue | undefined
  readonly context: GeneratorContext
}

export interface Editor<Options = object> {
  /** `group` and `widget` have no input that a `<label>` could name; only the first cannot be required. */
  readonly kind: FormField['kind'] | 'group' | 'widget'
  /** Completes "it edits ...". */
  readonly edits: string
  fits(type: TypeDescription): boolean
  make(editing: Editing<Options>): GeneratedTag
}

const common = (it: Editing, changed = 'Changed'): Attributes => ({
  ...it.attributes,
  Enabled: it.enabled,
  [changed]: it.changed,
})

const promptOf = ({ property: { display }, context }: Editing) =>
  display.prompt === undefined ? undefined : textOf(display.prompt, context)

const textBox = (it: Editing, Type: string, more: Attributes = {}) =>
  tag('dot:TextBox', { Text: it.value, Type, placeholder: promptOf(it), ...more, ...common(it) })

const textual = (Type: string): Editor => ({
  kind: 'input',
  edits: 'a string',
  fits: isText,
  make: (it) => textBox(it, Type, { maxlength: maxLengthOf(it.member) }),
})

const native = (Type: string, edits: string, ...kinds: string[]): Editor => ({
  kind: 'input',
  edits,
  fits: ({ kind }) => kind === 'string' || kinds.includes(kind),
  make: (it) => textBox(it, Type),
})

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

/** Another member of the same object, which an option of the hint names. */
export function sibling({ member }: Pick<Editing, 'member'>, name: string): string {
  const found = propertyNamed(member.property.owner, name)
  if (found) return pathTo(member.ownerPath ?? '_this', found.name)
  const message = `The hint of ${titleOf(member)} names \`${name}\`, which is no member beside it.`
  throw new Unsuitable(message, `Name a public member of ${member.property.owner.name}.`)
}

const uploading = (it: Editing<EditorOptions['image']>): Attributes => ({
  UploadedFiles: it.value,
  AllowedFileTypes: it.options.accept,
  MaxFileSize: it.options.maxFileSize,
  ...common(it, 'UploadCompleted'),
})

/** The two dates that a range editor changes. */
export function endsOf(member: Member): string[] | undefined {
  const { endProperty } = (member.property.display.hintOptions ?? {}) as EditorOptions['dateRange']
  if (endProperty !== undefined) return [member.path, sibling({ member }, endProperty)]
  return rangeOf(member.property.type)?.map(({ name }) => pathTo(member.path, name))
}

export const EDITORS: { readonly [Name in EditorName]: Editor<EditorOptions[Name]> } = {
  text: {
    kind: 'input',
    edits: 'a string, a number or a date',
    fits: (type) => isText(type) || isNumber(type) || isDate(type) || type.kind === 'timeOnly',
    make(it) {
      const format = formatOf(it.property.display)
      const FormatString = /^dayjs:|\{0/.test(format ?? '') ? undefined : format
      return textBox(it, 'Normal', { FormatString, maxlength: maxLengthOf(it.member) })
    },
  },
  number: {
    kind: 'input',
    edits: 'a number',
    fits: isNumber,
    make(it) {
      const { rules, type } = it.property
      const [min, max] = ['Min', 'Max'].map((rule) => rules[rule]?.[0] as number | undefined)
      const step = it.options.step ?? (rules['IsInt'] || type.kind === 'bigint' ? 1 : 'any')
      return textBox(it, 'Number', { min, max, step })
    },
  },
  email: textual('Email'),
  password: {
    ...textual('Password'),
    make(it) {
      // A password with rules is being chosen, and the browser must not fill in the user's own.
      const isNew = Object.keys(it.property.rules).some((rule) => /Length|Strong/.test(rule))
      const autocomplete = isNew ? 'new-password' : 'current-password'
      return textBox(it, 'Password', { autocomplete, maxlength: maxLengthOf(it.member) })
    },
  },
  phone: textual('Telephone'),
  url: textual('Url'),
  textArea: {
    ...textual('MultiLine'),
    kind: 'textArea',
    make: (it) =>
      textBox(it, 'MultiLine', { rows: it.options.rows ?? 4, maxlength: maxLengthOf(it.member) }),
  },
  date: native('Date', 'a Date or a DateOnly', 'date', 'dateOnly'),
  dateTime: native('DateTimeLocal', 'a Date', 'date'),
  time: native('Time', 'a Date or a TimeOnly', 'date', 'timeOnly'),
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
  file: {
    kind: 'group',
    edits: 'an UploadedFilesCollection',
    fits: isUpload,
    make: (it) =>
      tag('dot:FileUpload', {
        AllowMultipleFiles: it.options.multiple ?? false,
        ShowFiles: true,
        ...uploading(it),
      }),
  },
  image: {
    kind: 'group',
    edits: 'an UploadedFilesCollection',
    fits: isUpload,
    make(it) {
      const { maxWidth: MaxWidth, maxHeight: MaxHeight, urlProperty } = it.options
      const ImageUrl = urlProperty && binding(`value: ${sibling(it, urlProperty)}`)
      return tag('dot:ImageUpload', { MaxWidth, MaxHeight, ImageUrl, ...uploading(it) })
    },
  },
  richText: {
    ...textual(''),
    kind: 'widget',
    make: (it) =>
      tag('dot:RichTextEditor', {
        Html: it.value,
        Toolbar: it.options.toolbar?.join(', '),
        ...common(it),
      }),
  },
  color: {
    ...textual(''),
    kind: 'other',
    make: (it) =>
      tag('dot:ColorPicker', {
        Color: it.value,
        Format: it.options.format ?? (it.property.rules['IsRgbColor'] ? 'rgb' : 'hex'),
        ...common(it),
      }),
  },
  dateRange: {
    kind: 'group',
    edits: 'an object with `start` and `end`, or a date with `endProperty`',
    fits: (type) => isDate(type) || (!type.isNullable && rangeOf(type) !== undefined),
    make(it) {
      const [Start, End] = endsOf(it.member)?.map((path) => binding(`value: ${path}`)) ?? []
      if (End)
        return tag('dot:DateRangePicker', {
          Start,
          End,
          ShowErrorMessageText: false,
          ...common(it),
        })
      const hint = "Name the member that ends it: @UIHint('dateRange', { endProperty: 'until' })."
      throw new Unsuitable(`${titleOf(it.member)} is one date, and no range.`, hint)
    },
  },
}
