import {
  bind,
  compute,
  defineControl,
  fieldOf,
  inBrowser,
  initial,
  objectOf,
  prop,
  Value,
  type ControlContext,
} from '../../compiler/index.js'
import { ChoiceStore, isScalar } from '../choices/choice-store.js'
import { offersOf, type Offer } from '../choices/offers.js'
import { itemProps, keyProps } from '../choices/props.js'
import { SELECTOR_ITEMS } from '../choices/selector-item.js'
import { comboBox } from '../pickers/markup.js'
import { captionsOf, LIST_CAPTIONS, PICKER_PROPS } from '../pickers/props.js'
import { caption } from '../shared/caption.js'
import { emptyValueOf } from '../shared/empty-value.js'

const CAPTIONS = {
  ...LIST_CAPTIONS,
  Searching: caption('Searching'),
  TypeMore: caption('TypeMore'),
  ChooseFromList: caption('ChooseFromList'),
}

const ON_ITEMS = { itemOf: 'DataSource', orItemOf: 'Search' } as const

const client = (name: string) =>
  inBrowser(new URL('./autocomplete.client.js', import.meta.url), name)

const onBothSides = (name: string) => inBrowser(new URL('./lookup-text.js', import.meta.url), name)

/** An input that searches as the user types: free text, or a lookup of one item. It renders a `<div>`. */
export const Autocomplete = defineControl({
  props: {
    /** Alone: a string that takes any text. Beside `SelectedValue`: the text of the chosen item. */
    Text: prop.twoWay('any'),
    /** Makes it a lookup, which stores the chosen item's value and takes no other text. */
    SelectedValue: prop.twoWay('any'),
    ...keyProps({ contextOf: 'SelectedValue' }),
    /** A static command that is passed the typed text, and gives the items to offer. */
    Search: prop.command({ parameters: 'text: string', isStatic: true, isUnprompted: true }),
    /** Instead of `Search`: items that the browser filters. */
    DataSource: prop.value('list'),
    ...itemProps(ON_ITEMS),
    /** A second line under an item's text. */
    ItemDescriptionBinding: prop.value('text', ON_ITEMS),
    /** Instead of `Search` or `DataSource`: SelectorItems, as its content. */
    Items: prop.parts(SELECTOR_ITEMS, { isContent: true }),
    /** How many characters it takes to start a search. */
    MinChars: prop.value('number', { default: 2 }),
    /** How many milliseconds `Search` waits after a keystroke. */
    SearchDelay: prop.constant('number', { default: 250 }),
    ...PICKER_PROPS,
    ...CAPTIONS,
  },
  render(props, context) {
    const { Text, SelectedValue, Search, DataSource, Items, ItemValueBinding } = props
    if ([Search, DataSource, Items[0]].filter(Boolean).length !== 1) {
      const hint = 'Give it a Search, a DataSource, or <dot:SelectorItem> elements as its content.'
      context.refuse('DataSource', 'An Autocomplete needs one source of items.', hint)
    }
    checkStores(props, context)
    const stored = SelectedValue ?? Text
    if (!stored) return undefined
    const store =
      SelectedValue && new ChoiceStore('SelectedValue', SelectedValue, 'one', props, context)
    store?.requireField()

    const results = Search?.result
    const [found] = results ? searched(store, { ...props, DataSource: results }, context) : []
    const offers = Search ? [] : offersOf(store, props, context)
    const searching = {
      search: Search,
      describe: found && results!.toFunction(describe(found)),
      delay: props.SearchDelay,
      minChars: props.MinChars,
      captions: captionsOf(props, CAPTIONS),
      field: fieldOf(stored),
      empty: emptyValueOf(stored),
    }
    if (!store) {
      const text = stored.toText()
      const behavior = bind('autocomplete', client('freeText'), { text, ...searching })
      return comboBox(props, { behavior, stored, offers, text: initial(text) })
    }

    // Without ItemValueBinding, the stored value is an item, and so has that item's text.
    const valueAsText =
      found && !ItemValueBinding
        ? compute(
            onBothSides('textOfItem'),
            'string',
            stored,
            results!.toFunction(found.text.toText()),
          )
        : isScalar(stored.kind)
          ? stored.toText()
          : Value.of('')
    const own = compute(
      onBothSides('ownText'),
      'string',
      stored,
      Text ?? Value.of(null),
      valueAsText,
    )
    const behavior = bind('lookup', client('lookup'), {
      own,
      ...searching,
      keyOf: store.keyOf,
      textField: fieldOf(Text),
      emptyText: Text && emptyValueOf(Text),
      takesBlank: stored.accept(Value.of('')) !== undefined,
    })
    const text = offers.reduceRight((otherwise, offer) => textIn(offer, store, otherwise), own)
    return comboBox(props, { behavior, stored, offers, text: initial(text) })
  },
})

function checkStores(
  props: Record<'Text' | 'SelectedValue' | 'ItemValueBinding', Value | undefined>,
  context: ControlContext,
): void {
  const { Text, SelectedValue, ItemValueBinding } = props
  if (!Text && !SelectedValue) {
    const hint = 'Bind Text for free text, or SelectedValue for a lookup.'
    context.refuse('Text', 'An Autocomplete needs a member to store its value in.', hint)
  } else if (ItemValueBinding && !SelectedValue) {
    const hint = 'Bind SelectedValue, or remove ItemValueBinding.'
    context.refuse('ItemValueBinding', "Text stores an item's text, and never its value.", hint)
  }
  if (!Text || Text.kind === 'error') return
  if (Text.timing !== 'value' || Text.kind !== 'string' || !Text.accept(Value.of('any text'))) {
    const message = 'Text stores what the input shows, so it needs a value binding of a string.'
    context.refuse('Text', message, 'Bind a string member: Text={value: name}')
  }
}

function searched(...[store, props, context]: Parameters<typeof offersOf>): Offer[] {
  const { kind, typeName } = props.DataSource!
  if (/^(array|set|any|error)$/.test(kind)) return offersOf(store, props, context, 'Search')
  context.refuse(
    'Search',
    `Search has to give an array or a Set, but it gives ${typeName}.`,
    'Write Search={staticCommand: service.search}, where search takes the text and returns the items.',
  )
  return []
}

const describe = ({ value, text, description }: Offer): Value =>
  objectOf({ value, text: text.toText(), description: description?.toText() ?? Value.of('') })

/** For the server's HTML: the text of the offer's option that is chosen, if one is. */
function textIn({ source, text, value }: Offer, store: ChoiceStore, otherwise: Value): Value {
  if (!source)
    return compute(onBothSides('either'), 'string', store.has(value), text.toText(), otherwise)
  // Only a binding as it was written can be mapped over a resource.
  const texts = source.map(source.timing === 'resource' ? text : text.toText())
  const keyOf = store.keyOf ?? Value.of(null)
  const among = onBothSides('textAmong')
  return compute(among, 'string', source.map(value), texts, store.value, keyOf, otherwise)
}
