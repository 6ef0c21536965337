import {
  asInput,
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
import { caption } from '../shared/caption.js'
import { emptyValueOf } from '../shared/empty-value.js'
import { Enabled } from '../shared/enabled.js'
import { blurValidation, VALIDATION_PROPS } from '../shared/validation.js'
import { themed } from '../theme/theme.js'

const client = (file: string, name: string) =>
  inBrowser(new URL(`${file}.client.js`, import.meta.url), name)

const NATIVE_FORMAT = Value.of('yyyy-MM-dd')

/** Two native date inputs in a group. An end before the start is a validation error. */
export const DateRangePicker = defineControl({
  props: {
    /** A `DateOnly` or a `Date`. A `Date` keeps its time of day. */
    Start: prop.twoWay('input', { required: true }),
    /** Of the same type as `Start`. Give it `@NotBefore`, so that the server checks it too. */
    End: prop.twoWay('input', { required: true }),
    /** False leaves the message about a reversed range to a Validator of `End`. */
    ShowErrorMessageText: prop.constant('boolean', { default: true }),
    /** Runs when the user has changed either date. */
    Changed: prop.command(),
    Enabled,
    /** Names the group. */
    'aria-label': prop.value('text'),
    /** Names the group. */
    'aria-labelledby': prop.value('text'),
    /** Goes to both inputs. */
    'aria-describedby': prop.value('text'),
    /** Goes to both inputs. */
    'aria-required': prop.value('any'),
    From: caption('From'),
    To: caption('To'),
    EndBeforeStart: caption('EndBeforeStart'),
    ...VALIDATION_PROPS,
  },
  render({ Start, End, Changed, ...props }, context) {
    if (!canHoldRange(Start, End, context)) return element('div', {})

    function input(date: Value) {
      const text = date.toText(NATIVE_FORMAT)
      const attributes = {
        type: 'date',
        class: 'dotwire-input',
        value: initial(text),
        disabled: props.Enabled.not(),
        'aria-describedby': props['aria-describedby'],
        'aria-required': props['aria-required'],
      }
      const store = bind('value', client('../text-box/text-box', 'textBox'), {
        field: fieldOf(date),
        text,
        format: NATIVE_FORMAT,
        reader: client('../text-box/date-readers', `${date.kind}Reader`),
        empty: emptyValueOf(date),
      })
      return element('input', attributes, store, blurValidation(date, props))
    }

    const attributes = {
      class: 'dotwire-date-range',
      role: 'group',
      'aria-label': props['aria-label'],
      'aria-labelledby': props['aria-labelledby'],
    }
    return [
      element(
        'div',
        attributes,
        bind('dateRange', client('./date-range-picker', 'dateRange'), {
          start: fieldOf(Start),
          end: fieldOf(End),
          isEnabled: props.Enabled,
          message: props.EndBeforeStart,
        }),
        Changed && on('change', Changed),
        element('label', {}, element('span', {}, props.From), asInput(input(Start))),
        element('label', {}, element('span', {}, props.To), input(End)),
        props.ShowErrorMessageText && element('span', { 'aria-live': 'polite' }),
      ),
      themed(new URL('./date-range-picker.css', import.meta.url)),
    ]
  },
})

function canHoldRange(Start: Value, End: Value, context: ControlContext): boolean {
  for (const [name, date] of Object.entries({ Start, End })) {
    if (date.kind === 'error') return false
    if (fieldOf(date) && /^date(Only)?$/.test(date.kind)) continue
    const message = fieldOf(date)
      ? `${name} is of type ${date.typeName}, which a date input cannot hold.`
      : `${name} stores the user's choice, so it needs a value binding.`
    context.refuse(name, message, `Bind a DateOnly or a Date: ${name}={value: day}`)
    return false
  }
  if (Start.kind === End.kind) return true
  const message = `Start is of type ${Start.typeName}, but End is of type ${End.typeName}.`
  context.refuse('End', message, 'Declare both as DateOnly, or both as Date.')
  return false
}
