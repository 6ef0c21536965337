import type { EditorOptions } from '../../../common/display/editor-options.js'
import type { Attributes } from '../../../common/display/generated.js'
import { binding, tag } from '../../../compiler/index.js'
import { isDate, isText, isUpload, rangeOf } from '../members/kinds.js'
import { pathTo, type Member } from '../members/member.js'
import { titleOf, Unsuitable } from '../members/unsuitable.js'
import { common, sibling, type Editing, type Editors } from './editing.js'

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

export const COMPOUND_EDITORS = {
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
    edits: 'a string',
    fits: isText,
    kind: 'widget',
    make: (it) =>
      tag('dot:RichTextEditor', {
        Html: it.value,
        Toolbar: it.options.toolbar?.join(', '),
        ...common(it),
      }),
  },
  color: {
    edits: 'a string',
    fits: isText,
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
} satisfies Partial<Editors>
