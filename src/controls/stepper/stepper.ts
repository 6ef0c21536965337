import {
  asFieldCheck,
  besideFields,
  bind,
  compute,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  initial,
  prop,
  Value,
  when,
  type Content,
} from '../../compiler/index.js'
import { caption } from '../shared/caption.js'
import { Enabled } from '../shared/enabled.js'
import { themed } from '../theme/theme.js'
import { STEPS } from './step.js'

const client = (file: string, name: string) =>
  inBrowser(new URL(`./${file}.client.js`, import.meta.url), name)

const positions = (name: string) => inBrowser(new URL('./positions.js', import.meta.url), name)

const isBefore = (...indexes: [Value, Value]) =>
  compute(positions('isBefore'), 'boolean', ...indexes)
const isAt = (...indexes: [Value, Value]) => compute(positions('isAt'), 'boolean', ...indexes)

/** A list of Steps, the open one, and Back and Next buttons. Next validates the open step's fields. */
export const Stepper = defineControl({
  props: {
    /** The open step, from 0. Steps that are left out count too. */
    ActiveIndex: prop.twoWay('number'),
    /** Adds a button to the last step. It validates as any button does. */
    Finish: prop.command(),
    /** The text of the last step's button. The default is "Finish". */
    FinishText: prop.value('text'),
    /** Runs after the user has gone to another step. It validates nothing. */
    Changed: prop.command({ isUnprompted: true }),
    /** The element of each step's heading. */
    HeadingTagName: prop.choice('h2', 'h3', 'h4', 'h5', 'h6'),
    Enabled,
    /** Steps, as its content. */
    Steps: prop.parts(STEPS, { isContent: true }),
    Check: prop.derived('command: null'),
    BackCaption: caption('Back'),
    NextCaption: caption('Next'),
    FinishCaption: caption('Finish'),
  },
  render({ Steps, ActiveIndex, Finish, ...props }, context) {
    if (Steps.length === 0) {
      const hint = 'Give it <dot:Step Title="..."> elements as its content.'
      context.refuse('Steps', 'This Stepper has no steps.', hint)
    }
    const included = compute(positions('listOf'), 'array', ...Steps.map((it) => it.isIncluded))
    const wanted = ActiveIndex ?? Value.of(0)
    const open = compute(positions('openStep'), 'number', included, wanted)
    const lacks = (neighbour: string) =>
      isAt(compute(positions(neighbour), 'number', included, open), Value.of(-1))
    const disabled = props.Enabled.not()

    const titles = Steps.map(({ title, isIncluded }, position) => {
      const index = Value.of(position)
      const attributes = {
        'data-step': index,
        'data-finished': initial(isBefore(index, open)),
        'aria-current': initial(isAt(index, open).choose('step', null)),
      }
      const isUnreached = initial(isBefore(open, index))
      const button = element('button', { type: 'button', disabled: isUnreached }, title)
      return when(isIncluded, element('li', attributes, button))
    })
    const panels = Steps.map((step, position) => {
      const index = Value.of(position)
      const panel = element(
        'div',
        { class: 'dotwire-step', 'data-step': index, hidden: initial(isAt(index, open).not()) },
        element(props.HeadingTagName, { tabindex: '-1' }, step.title),
        withKnownFields(step.content),
      )
      return when(step.isIncluded, step.decorate(panel))
    })
    const button = (action: string, text: Value | undefined, isHidden: Value) =>
      element(
        'button',
        {
          type: 'button',
          class: action === 'back' ? 'dotwire-button' : 'dotwire-button dotwire-primary',
          'data-action': action,
          hidden: initial(isHidden),
          disabled,
        },
        text,
      )

    return [
      element(
        'div',
        { class: 'dotwire-stepper' },
        bind('stepper', client('stepper', 'stepper'), {
          wanted,
          field: fieldOf(ActiveIndex),
          included,
          isEnabled: props.Enabled,
          check: asFieldCheck(props.Check),
          finish: Finish,
          changed: props.Changed,
        }),
        element('ol', { class: 'dotwire-step-list' }, titles),
        panels,
        element(
          'div',
          { class: 'dotwire-step-buttons' },
          button('back', props.BackCaption, lacks('stepBefore')),
          button('next', props.NextCaption, lacks('stepAfter')),
          Finish &&
            button('finish', props.FinishText ?? props.FinishCaption, lacks('stepAfter').not()),
        ),
      ),
      themed(new URL('./stepper.css', import.meta.url)),
    ]
  },
})

/** Done here and not by each input, so that pages without a Stepper carry nothing for it. */
const withKnownFields = (content: Content): Content =>
  besideFields(content, (field, { options }) =>
    bind('stepField', client('step-fields', 'stepField'), {
      field,
      hidesWhenValid: options['hides'] === true || undefined,
    }),
  )
