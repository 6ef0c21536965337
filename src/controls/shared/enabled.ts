import { defineAttachedProperties, prop } from '../../compiler/index.js'

/** While this is false, the control ignores the user. It is no authorization. */
export const Enabled = prop.value('boolean', { default: true, inherits: 'FormControls.Enabled' })

export const FormControlsProperties = defineAttachedProperties({
  props: {
    /** While this is false, the inputs and buttons inside are disabled, unless they set `Enabled` themselves. */
    Enabled: prop.value('boolean'),
  },
})
