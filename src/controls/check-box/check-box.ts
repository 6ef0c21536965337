import {
  bind,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  initial,
  on,
  prop,
  Value,
  type ControlContext,
} from '../../compiler/index.js'
import { Enabled, textOrContent } from '../shared.js'

const client = (name: string) => inBrowser(new URL('./check-box.client.js', import.meta.url), name)

export const CheckBox = defineControl({
  props: {
    /** Null shows as neither checked nor unchecked. */
    Checked: prop.twoWay('boolean'),
    /** Instead of `Checked`: an array or a Set that gains and loses `CheckedValue`. */
    CheckedItems: prop.twoWay('list'),
    CheckedValue: prop.value('text'),
    Text: prop.value('text'),
    Changed: prop.command(),
    Enabled,
    DisableIndeterminate: prop.constant('boolean'),
    LabelCssClass: prop.value('text'),
    InputCssClass: prop.value('text'),
    Content: prop.template({ isContent: true }),
  },
  render({ Checked, CheckedItems, CheckedValue, Changed, ...props }, context) {
    if (Checked ? CheckedItems : !CheckedItems || !CheckedValue) {
      const hint = 'Give it either Checked, or both CheckedItems and CheckedValue.'
      context.refuse('Checked', 'A CheckBox needs one thing to store its state in.', hint)
    }

    if (CheckedItems && CheckedValue) checkItemKind(CheckedItems, CheckedValue, context)

    const isChecked = Checked ?? CheckedItems?.includes(CheckedValue ?? Value.of(null))
    const field = fieldOf(Checked ?? CheckedItems)
    const input = element(
      'input',
      {
        type: 'checkbox',
        class: props.InputCssClass,
        checked: isChecked && (field ? initial(isChecked) : isChecked),
        disabled: props.Enabled.not(),
      },
      field &&
        bind('checked', client('checkBox'), {
          field,
          isChecked,
          item: CheckedItems && CheckedValue,
          isTwoState: props.DisableIndeterminate,
        }),
      Changed && on('change', Changed),
    )

    const label = textOrContent(props, context)
    return label
      ? element('label', { class: props.LabelCssClass }, input, element('span', {}, label))
      : input
  },
})

/** These stand for several kinds, or for one that is not known. */
const LOOSE_KIND = /^(enum|mixed|nothing|any|error)$/

/** An item of the wrong kind would never show as checked, and would fail every later command. */
function checkItemKind({ itemKind }: Value, { kind }: Value, context: ControlContext): void {
  if (!itemKind || itemKind === kind || LOOSE_KIND.test(itemKind) || LOOSE_KIND.test(kind)) return
  context.refuse(
    'CheckedValue',
    `CheckedValue is of type ${kind}, but the items of CheckedItems are of type ${itemKind}.`,
    'Written-out text is a string; give anything else as a binding: CheckedValue={value: 1}.',
  )
}
