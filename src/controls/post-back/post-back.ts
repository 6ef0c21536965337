import { definePart, definePostBackHandler, prop, QUEUE_SETTINGS } from '../../compiler/index.js'

/** In `<PostBack.Handlers>`: asks with the browser's own dialog, whose Cancel rejects the command. */
export const ConfirmPostBackHandler = definePostBackHandler('confirm', {
  /** The question. */
  Message: prop.value('text', { required: true }),
})

/** In `<PostBack.Handlers>`: rejects the command without a word. */
export const SuppressPostBackHandler = definePostBackHandler('suppress', {
  /** While this is false, the command runs. */
  Suppress: prop.value('boolean', { default: true }),
})

/** In `<PostBack.ConcurrencyQueueSettings>`: the queue for one of the element's commands. */
export const ConcurrencyQueueSetting = definePart(QUEUE_SETTINGS, {
  props: {
    /** One of the element's commands, such as `Click`. */
    EventName: prop.constant('text', { required: true }),
    /** The name of the queue. */
    ConcurrencyQueue: prop.constant('text', { required: true }),
  },
  build: (props) => ({ eventName: props.EventName, queue: props.ConcurrencyQueue }),
})
