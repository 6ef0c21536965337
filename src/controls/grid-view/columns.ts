import { isDayjsFormat } from '../../common/format/dayjs-pattern.js'
import {
  definePart,
  element,
  prop,
  type Value,
  type Content,
  type ControlContext,
} from '../../compiler/index.js'
import { CheckBox } from '../check-box/check-box.js'
import { formatted } from '../shared.js'
import { TextBox } from '../text-box/text-box.js'
import { Validator, ValidatorProperties } from '../validator/validator.js'
import { withAttributes } from './attributes.js'
import { column, COLUMN, COLUMN_PROPS } from './column.js'

type Element = ReturnType<typeof element>

const onRow = { itemOf: 'DataSource' } as const

const fieldFor = (accepts: 'input' | 'boolean') =>
  prop.derived('value: _control.ValueBinding', {
    ...onRow,
    accepts,
    access: 'twoWay',
    onlyIf: 'InlineEditing',
  })

const EDITOR_PROPS = {
  /** Where the editor shows its errors: `None`, `AttachToControl`, `Standalone`, or both with a comma. */
  ValidatorPlacement: prop.constant('text', { default: 'None' }),
  /** The class of an editor or a validator whose field has errors. */
  InvalidCssClass: prop.value('text', { inherits: 'Validator.InvalidCssClass' }),
  /** Puts a field's errors into the `title` of its editor or validator. */
  SetToolTipText: prop.constant('boolean', { inherits: 'Validator.SetToolTipText' }),
  /** Whether the editor takes input. */
  Enabled: prop.value('boolean', { default: true, inherits: 'FormControls.Enabled' }),
}

/** A column of text: a `<span>` in each cell, and a TextBox in the edited row. */
export const GridViewTextColumn = definePart(COLUMN, {
  props: {
    /** Read on the row's item. What a TextBox cannot store stays text in the edited row. */
    ValueBinding: prop.value('text', { ...onRow, required: true }),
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
    /** Read on the row's item. */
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

/** Another control's element. The properties that are left out are unset. */
const rendered = (
  control: { render(props: never, context: ControlContext): Content },
  props: object,
  context: ControlContext,
) => control.render(props as never, context) as Element

interface EditorProps {
  readonly ValidatorPlacement: string
  readonly HeaderText: Value | undefined
  readonly InvalidCssClass: Value | undefined
  readonly SetToolTipText: boolean | undefined
}

/** Gives what labels an editor and shows its errors. */
function editorFrame(props: EditorProps, context: ControlContext) {
  const places = props.ValidatorPlacement.toLowerCase().split(/\s*[,|]\s*/)
  if (places.some((place) => !/^(none|attachtocontrol|standalone)$/.test(place))) {
    const hint = 'It takes None, AttachToControl, Standalone, or "AttachToControl, Standalone".'
    context.refuse('ValidatorPlacement', 'ValidatorPlacement cannot take this value.', hint)
  }
  const { InvalidCssClass, SetToolTipText } = props

  return (input: Element, field: Value): Content => {
    const validation = { Value: field, InvalidCssClass, SetToolTipText }
    const attached = places.includes('attachtocontrol')
      ? ValidatorProperties.attach!(validation as never, context).behaviors
      : []
    const labelled = withAttributes(input, { 'aria-label': props.HeaderText?.toText() })
    return [
      { ...labelled, behaviors: [...labelled.behaviors, ...attached] },
      places.includes('standalone') &&
        rendered(Validator, { ...validation, HideWhenValid: true }, context),
    ]
  }
}
