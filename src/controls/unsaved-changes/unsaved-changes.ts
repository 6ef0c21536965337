import {
  bind,
  defineAttachedProperties,
  defineControl,
  element,
  inBrowser,
  prop,
} from '../../compiler/index.js'
import { caption } from '../shared/caption.js'

const WARNING = inBrowser(
  new URL('../../client/edits/leaving.js', import.meta.url),
  'warnBeforeLeaving',
)

/** Asks before the user leaves the `<form>` or dialog around it, or else the page, with unsaved changes. It renders nothing. */
export const UnsavedChangesWarning = defineControl({
  props: {
    /** The question before an SPA navigation. Before any other, the browser uses its own words. */
    Message: prop.value('text'),
    /** While this is false, it asks nothing. */
    Enabled: prop.value('boolean', { default: true }),
    Question: caption('UnsavedChanges'),
  },
  render: ({ Message, Question, Enabled }) => ({
    kind: 'anchor',
    behavior: bind('unsavedChanges', WARNING, {
      message: Message?.toText() ?? Question,
      isEnabled: Enabled,
    }),
  }),
})

export const DirtyProperties = defineAttachedProperties({
  props: {
    /** For the element and all within it: its commands `Clear` or `Set` `_page.IsDirty` when they succeed, or its inputs are to `Ignore`. */
    Flag: prop.choice('Ignore', 'Clear', 'Set'),
  },
  trigger: 'Flag',
  attach: ({ Flag }) => element('span', { 'data-dirty': Flag.toLowerCase() }),
})
