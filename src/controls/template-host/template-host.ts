import { defineControl, prop } from '../../compiler/index.js'

/** In a markup control: shows one of its template properties. It renders no element. */
export const TemplateHost = defineControl({
  props: {
    /** A template property of the markup control, as in `{resource: _control.Header}`. */
    Template: prop.template({ required: true }),
  },
  render: ({ Template }) => Template,
})
