import { isDayjsFormat } from '../../common/format/dayjs-pattern.js'
import { definePart, element, prop } from '../../compiler/index.js'
import { CheckBox } from '../check-box/check-box.js'
import { formatted } from '../shared/text.js'
import { TextBox } from '../text-box/text-box.js'
import { EDITOR_PROPS, editorFrame, fieldFor, rendered } from './cell-editor.js'
import { column, COLUMN, COLUMN_PROPS, onRow } from './column.js'

/** A column of text: a `<span>` in each cell, and a TextBox in the edited row. */
export const GridViewTextColumn = definePart(COLUMN, {
  props: {
    /** What each cell shows. What a TextBox cannot store stays text in the edited row. */
    ValueBinding: prop.value('text', { ...onRow, required: true }),
    /** For a number or a date, such as `n2` or `d`. */
    FormatString: prop.value('text'),
    /** Runs when the user has changed the editor's text and leaves it. */
    ChangedBinding: prop.command(onRow),
    ...EDITOR_PROPS,
    ...COLUMN_PROPS,
    Field: fieldFor('input'),
  },
  build(props, context) {
    const { Field, FormatString, Enabled, ChangedBinding: Changed } = props
    const text = element('span', {}, formatted(props.ValueBinding, FormatString, context))
    // A Day.js format cannot be read back, so the editor has the culture's own.
    const editFormat = isDayjsFormat(FormatString?.constant) ? undefined : FormatString
    const given = { Text: Field, Type: 'Normal', FormatString: editFormat, Enabled, Changed }
    const framed = editorFrame(props, context)
    return column(props, context, text, () =>
      Field ? framed(rendered(TextBox, given, context), Field) : text,
    )
  },
})

/** A column of disabled check boxes. The one in the edited row is enabled. */
export const GridViewCheckBoxColumn = definePart(COLUMN, {
  props: {
    /** Whether a row's box is checked. */
    ValueBinding: prop.value('boolean', { ...onRow, required: true }),
    ...EDITOR_PROPS,
    ...COLUMN_PROPS,
    Field: fieldFor('boolean'),
  },
  build(props, context) {
    const { Field, Enabled, HeaderText } = props
    const box = element('input', {
      type: 'checkbox',
      checked: props.ValueBinding,
      disabled: true,
      'aria-label': HeaderText?.toText(),
    })
    const framed = editorFrame(props, context)
    return column(props, context, box, () =>
      Field ? framed(rendered(CheckBox, { Checked: Field, Enabled }, context), Field) : box,
    )
  },
})

/** A column whose cells hold any markup. */
export const GridViewTemplateColumn = definePart(COLUMN, {
  props: {
    /** Each cell's content, with the row's item as its data context. */
    ContentTemplate: prop.template({ ...onRow, required: true, isContent: true }),
    ...COLUMN_PROPS,
  },
  build: (props, context) =>
    column(props, context, props.ContentTemplate, () => {
      const hint = 'Add an <EditTemplate>, or set IsEditable="false".'
      context.refuse('EditTemplate', 'This column has nothing to show in the edited row.', hint)
      return undefined
    }),
})
