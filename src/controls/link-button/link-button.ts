import { defineControl, element, on, prop } from '../../compiler/index.js'
import { Enabled } from '../shared/enabled.js'
import { TEXT_PROPS, textOrContent } from '../shared/text.js'

/** Runs a command. It renders an `<a>` that leads nowhere. */
export const LinkButton = defineControl({
  props: {
    ...TEXT_PROPS,
    /** Runs when it is clicked. */
    Click: prop.command(),
    Enabled,
  },
  render: (props, context) =>
    element(
      'a',
      {
        href: '#',
        disabled: props.Enabled.not(),
        'aria-disabled': props.Enabled.choose(null, 'true'),
      },
      on('click', props.Click),
      textOrContent(props, context),
    ),
})
