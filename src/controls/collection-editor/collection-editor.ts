import {
  bind,
  defineControl,
  each,
  element,
  inBrowser,
  on,
  prop,
  when,
  type Command,
  type Content,
  type Value,
} from '../../compiler/index.js'
import { caption } from '../shared/caption.js'
import { Enabled } from '../shared/enabled.js'
import { themed } from '../theme/theme.js'

const STYLES = themed(new URL('./collection-editor.css', import.meta.url))
const FOLLOW = inBrowser(new URL('./collection-editor.client.js', import.meta.url), 'followItems')

const PROPS = {
  /** Makes a new one. It validates nothing. Without it, there is no Add button. */
  Add: prop.command({ isUnprompted: true }),
  /** While this is false, neither the buttons nor the inputs inside take input. */
  Enabled,
  AddCaption: caption('Add'),
  RemoveCaption: caption('Remove'),
}

const button = (action: 'add' | 'remove', command: Command | undefined, text: Content) =>
  command &&
  element(
    'button',
    { type: 'button', class: `dotwire-button dotwire-${action}`, 'data-dirty': 'set' },
    on('click', command),
    text,
  )

const item = (content: Content, remove: Content) =>
  element('div', { class: 'dotwire-item' }, element('div', {}, content), remove)

const frame = (isEnabled: Value, count: Value | undefined, ...content: Content[]) => [
  element(
    'fieldset',
    { class: 'dotwire-collection', role: 'none', disabled: isEnabled.not() },
    bind('items', FOLLOW, { count }),
    content,
  ),
  STYLES,
]

/** A template for each item of an array, with buttons that add and remove items and take the focus along. */
export const CollectionEditor = defineControl({
  props: {
    /** An array of the state. Remove takes an item out of it in the browser. */
    DataSource: prop.value('list', { required: true }),
    /** Shown for each item, which is its data context. */
    ItemTemplate: prop.template({ required: true, isContent: true, itemOf: 'DataSource' }),
    ...PROPS,
    Count: prop.derived('value: _control.DataSource.length'),
    Remove: prop.derived('staticCommand: _control.DataSource.RemoveAt(_index)', {
      itemOf: 'DataSource',
    }),
  },
  render({ DataSource, ItemTemplate, Remove, ...props }, context) {
    if (!Remove && DataSource.kind !== 'error') {
      const hint = 'Bind an array that is a member of the state.'
      context.refuse('DataSource', 'The browser cannot remove items from this list.', hint)
    }
    const rows = each(DataSource, item(ItemTemplate, button('remove', Remove, props.RemoveCaption)))
    return frame(props.Enabled, props.Count, rows, button('add', props.Add, props.AddCaption))
  },
})

/** The same for one object that may be null: its content with a Remove button, or else an Add button. */
export const ObjectEditor = defineControl({
  props: {
    /** A member that may be null. Remove sets it to null in the browser. */
    Value: prop.field({ required: true }),
    /** It is in the page while there is an object, and has the editor's own data context. */
    Content: prop.template({ required: true, isContent: true }),
    ...PROPS,
    Count: prop.derived('value: _control.Value == null ? 0 : 1'),
    Remove: prop.derived('staticCommand: _control.Value = null'),
  },
  render({ Count, Remove, Content, ...props }, context) {
    if (!Count || !Remove) {
      const message = 'Value has to be a member that the browser can set to null.'
      if (props.Value.kind !== 'error')
        context.refuse('Value', message, 'Add `| null` to its type.')
      return undefined
    }
    return frame(
      props.Enabled,
      Count,
      when(Count, item(Content, button('remove', Remove, props.RemoveCaption))),
      when(Count.not(), button('add', props.Add, props.AddCaption)),
    )
  },
})
