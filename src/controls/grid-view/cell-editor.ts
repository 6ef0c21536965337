import {
  prop,
  type Content,
  type ControlContext,
  type Given,
  type OutputElement,
  type Value,
} from '../../compiler/index.js'
import { withHtmlAttributes } from '../shared/attributes.js'
import { Validator, ValidatorProperties } from '../validator/validator.js'
import { onRow } from './column.js'

export const EDITOR_PROPS = {
  /** Where the editor shows its errors: `None`, `AttachToControl`, `Standalone`, or both with a comma. */
  ValidatorPlacement: prop.constant('text', { default: 'None' }),
  /** The class of an editor or a validator whose field has errors. */
  InvalidCssClass: prop.value('text', { inherits: 'Validator.InvalidCssClass' }),
  /** Puts a field's errors into the `title` of its editor or validator. */
  SetToolTipText: prop.constant('boolean', { inherits: 'Validator.SetToolTipText' }),
  /** Whether the editor takes input. */
  Enabled: prop.value('boolean', { default: true, inherits: 'FormControls.Enabled' }),
}

export const fieldFor = (accepts: 'input' | 'boolean') =>
  prop.derived('value: _control.ValueBinding', {
    ...onRow,
    accepts,
    access: 'twoWay',
    onlyIf: 'InlineEditing',
  })

/** Another control's element. The properties that are left out are unset. */
export const rendered = (
  control: { render(props: never, context: ControlContext): Content },
  props: object,
  context: ControlContext,
) => control.render(props as never, context) as OutputElement

type EditorProps = Given<typeof EDITOR_PROPS> & { readonly HeaderText: Value | undefined }

/** Gives what labels an editor and shows its errors. */
export function editorFrame(props: EditorProps, context: ControlContext) {
  const places = props.ValidatorPlacement.toLowerCase().split(/\s*[,|]\s*/)
  if (places.some((place) => !/^(none|attachtocontrol|standalone)$/.test(place))) {
    const hint = 'It takes None, AttachToControl, Standalone, or "AttachToControl, Standalone".'
    context.refuse('ValidatorPlacement', 'ValidatorPlacement cannot take this value.', hint)
  }
  const { InvalidCssClass, SetToolTipText } = props

  return (input: OutputElement, field: Value): Content => {
    const validation = { Value: field, InvalidCssClass, SetToolTipText }
    const attached = places.includes('attachtocontrol')
      ? ValidatorProperties.attach!(validation as never, context).behaviors
      : []
    const labelled = withHtmlAttributes(input, { 'aria-label': props.HeaderText?.toText() })
    return [
      { ...labelled, behaviors: [...labelled.behaviors, ...attached] },
      places.includes('standalone') &&
        rendered(Validator, { ...validation, HideWhenValid: true }, context),
    ]
  }
}
