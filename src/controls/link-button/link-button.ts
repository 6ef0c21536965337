import { defineControl, element, on, prop } from '../../compiler/index.js'
import { Enabled, textOrContent } from '../shared.js'

/** Runs a command. It renders an `<a>` that leads nowhere. */
export const LinkButton = defineControl({
  props: {
    Text: prop.value('text'),
    Click: prop.command(),
    Enabled,
    Content: prop.template({ isContent: true }),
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
