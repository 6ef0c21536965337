import { bind, defineControl, inBrowser, prop } from '../../compiler/index.js'

/** Runs a command again and again. It renders nothing. */
export const Timer = defineControl({
  props: {
    /** What it runs. This validates nothing and waits its turn, unless the Timer itself says otherwise. */
    Command: prop.command({ required: true, isUnprompted: true }),
    /** Milliseconds from the end of one run to the start of the next. */
    Interval: prop.value('number', { required: true }),
    /** While this is false, it stands still. It starts a whole interval when it is true again. */
    Enabled: prop.value('boolean', { default: true }),
  },
  render({ Command, Interval, Enabled }, context) {
    if (Interval.timing === 'constant' && Number(Interval.constant) <= 0) {
      context.refuse(
        'Interval',
        'Interval has to be more than 0.',
        'It is in milliseconds, as in Interval="5000".',
      )
    }
    const timer = bind('timer', inBrowser(new URL('./timer.client.js', import.meta.url), 'timer'), {
      command: Command,
      interval: Interval,
      isEnabled: Enabled,
    })
    return { kind: 'anchor', behavior: timer }
  },
})
