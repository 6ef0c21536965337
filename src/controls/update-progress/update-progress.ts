import { namesIn } from '../../common/user.js'
import { bind, defineControl, element, inBrowser, json, prop } from '../../compiler/index.js'
import { hiddenIf } from '../shared/hidden.js'

const queuesIn = (list: string | undefined) =>
  list === undefined ? undefined : json(namesIn(list))

/** A `<div>` that shows only while a command runs or waits. */
export const UpdateProgress = defineControl({
  props: {
    /** Milliseconds before it shows, so that a quick command does not make it flash. */
    Delay: prop.value('number', { default: 0 }),
    /** The only queues that it shows for, separated by commas. The unnamed one is `default`. */
    IncludedQueues: prop.constant('text'),
    /** The queues that it does not show for, separated by commas. */
    ExcludedQueues: prop.constant('text'),
    /** What it shows meanwhile. */
    Content: prop.template({ isContent: true }),
  },
  render({ Delay, IncludedQueues, ExcludedQueues, Content }, context) {
    if (IncludedQueues !== undefined && ExcludedQueues !== undefined) {
      context.refuse(
        'ExcludedQueues',
        'This control has both IncludedQueues and ExcludedQueues.',
        'Remove one of the two.',
      )
    }
    if (Number(Delay.constant) < 0) {
      context.refuse(
        'Delay',
        'Delay cannot be negative.',
        'It is in milliseconds, as in Delay="300".',
      )
    }
    const part = inBrowser(
      new URL('./update-progress.client.js', import.meta.url),
      'updateProgress',
    )
    const options = {
      delay: Delay,
      included: queuesIn(IncludedQueues),
      excluded: queuesIn(ExcludedQueues),
    }
    return element('div', hiddenIf(true), bind('updateProgress', part, options), Content)
  },
})
