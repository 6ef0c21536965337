import { isDayjsFormat } from '../../common/format/dayjs-pattern.js'
import {
  bind,
  defineAttachedProperties,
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
import { emptyValueOf } from '../shared/empty-value.js'
import { Enabled } from '../shared/enabled.js'
import { formatted } from '../shared/text.js'
import { blurValidation, VALIDATION_PROPS } from '../shared/validation.js'

/** Apart, so that a page loads only the parsers that its inputs need. */
const READER_MODULES: Readonly<Record<string, string>> = {
  number: 'number-readers',
  bigint: 'number-readers',
  decimal: 'decimal-reader',
  date: 'date-readers',
  dateOnly: 'date-readers',
  timeOnly: 'date-readers',
}

const INPUT_TYPES = { Normal: 'text', Telephone: 'tel', DateTimeLocal: 'datetime-local' }

/** `Type` is matched in any letter case, so HTML's own `type` arrives there too. */
const HTML_SPELLINGS = { text: 'Normal', tel: 'Telephone', 'datetime-local': 'DateTimeLocal' }

/** A native input shows its value in the browser's own way, and exchanges it in these forms. */
const NATIVE_FORMATS = {
  Number: undefined,
  Range: undefined,
  Date: 'yyyy-MM-dd',
  Time: "HH':'mm",
  Month: 'yyyy-MM',
  DateTimeLocal: "yyyy-MM-dd'T'HH':'mm",
}

/** The kinds of value that each native input can hold, besides a string. */
const NATIVE_KINDS = {
  Number: ['number', 'bigint', 'decimal'],
  Range: ['number', 'bigint', 'decimal'],
  Date: ['date', 'dateOnly'],
  Time: ['date', 'timeOnly'],
  Month: ['date', 'dateOnly'],
  DateTimeLocal: ['date'],
}

type NativeType = keyof typeof NATIVE_FORMATS

const client = (file: string, name: string) =>
  inBrowser(new URL(`./${file}.client.js`, import.meta.url), name)

export const TextBoxProperties = defineAttachedProperties({
  props: {
    /** The text boxes inside store each keystroke. */
    UpdateTextOnInput: prop.constant('boolean'),
  },
})

/** An `<input>`, or a `<textarea>` for `MultiLine`. Text that does not parse is a validation error. */
export const TextBox = defineControl({
  props: {
    /** A string, a number or a date. */
    Text: prop.twoWay('input', { required: true }),
    /** The kind of input. The browser itself formats numbers, ranges, dates and times. */
    Type: prop.choice(
      'Normal',
      'MultiLine',
      'Password',
      'Telephone',
      'Url',
      'Email',
      'Color',
      'Search',
      'Number',
      'Date',
      'Time',
      'Month',
      'DateTimeLocal',
      'Range',
      'Hidden',
      'Week',
      ...Object.keys(HTML_SPELLINGS),
    ),
    /** How a number or a date is shown and read, such as `n2` or `d`. Not for the native types. */
    FormatString: prop.value('text'),
    Enabled,
    /** Runs when the user has changed the text and leaves it. */
    Changed: prop.command(),
    /** Runs after each keystroke. */
    TextInput: prop.command(),
    /** Stores each keystroke, so that other bindings follow at once. */
    UpdateTextOnInput: prop.constant('boolean', { inherits: 'TextBox.UpdateTextOnInput' }),
    /** For a `Date` that ends a range: stores the last instant of the typed day, in the page's zone. */
    EndOfDay: prop.constant('boolean'),
    /** Selects its text when it takes the focus. */
    SelectAllOnFocus: prop.value('boolean'),
    ...VALIDATION_PROPS,
  },
  render({ Text, Changed, TextInput, ...props }, context) {
    const Type = HTML_SPELLINGS[props.Type as keyof typeof HTML_SPELLINGS] ?? props.Type
    const given = Text.format ?? props.FormatString
    const isNative = Type in NATIVE_FORMATS
    const { text, format } = isNative
      ? nativeText(Text, Type as NativeType, given, context)
      : { text: formatted(Text, given, context), format: given }

    if (props.EndOfDay && Text.kind !== 'date' && Text.kind !== 'error')
      context.refuse('EndOfDay', 'Only a Date has an end of day.', 'Remove EndOfDay.')

    const field = fieldOf(Text)
    if (field && !isNative && isDayjsFormat(given?.constant)) {
      const message = `A TextBox cannot read what is typed in the Day.js format "${given.constant}".`
      context.refuse('FormatString', message, 'Use a .NET format, such as g or yyyy-MM-dd.')
    }
    const behaviors = [
      field &&
        bind('value', client('text-box', 'textBox'), {
          field,
          text,
          format,
          reader: props.EndOfDay
            ? client('end-of-day-reader', 'endOfDayReader')
            : client(READER_MODULES[Text.kind] ?? 'readers', `${Text.kind}Reader`),
          empty: emptyValueOf(Text),
          isInvariant: Type === 'Number' || Type === 'Range' || undefined,
          isEager: props.UpdateTextOnInput,
          selectsAll: props.SelectAllOnFocus,
        }),
      blurValidation(Text, props),
      Changed && on('change', Changed),
      TextInput && on('input', TextInput),
    ]

    const disabled = props.Enabled.not()
    if (Type === 'MultiLine') return element('textarea', { disabled }, behaviors, text)
    const type = INPUT_TYPES[Type as keyof typeof INPUT_TYPES] ?? Type.toLowerCase()
    return element('input', { type, value: field ? initial(text) : text, disabled }, behaviors)
  },
})

function nativeText(
  Text: Value,
  type: NativeType,
  given: Value | undefined,
  context: ControlContext,
) {
  if (given) {
    const message = `The browser formats an input of type ${type} itself.`
    context.refuse('FormatString', message, 'Remove FormatString, or remove Type.')
  }
  const fits = NATIVE_KINDS[type].includes(Text.kind)
  if (!fits && Text.kind !== 'string' && Text.kind !== 'error') {
    const hint = `Bind a string, or one of: ${NATIVE_KINDS[type].join(', ')}.`
    context.refuse('Text', `An input of type ${type} cannot hold a ${Text.kind}.`, hint)
  }
  const format = fits && NATIVE_FORMATS[type] ? Value.of(NATIVE_FORMATS[type]) : undefined
  return { text: format ? Text.toText(format) : Text.toInvariantText(), format }
}
