import {
  bind,
  defineControl,
  each,
  fieldOf,
  inBrowser,
  prop,
  Value,
  type ControlContext,
} from '../../compiler/index.js'
import { offersOf, type Offer } from '../choices/offers.js'
import { SELECTOR_ITEMS } from '../choices/selector-item.js'
import { chip, comboBox } from '../pickers/markup.js'
import { captionsOf, CHIP_CAPTIONS, LIST_CAPTIONS, PICKER_PROPS } from '../pickers/props.js'
import { caption } from '../shared/caption.js'
import { emptyValueOf } from '../shared/empty-value.js'
import { splitTags } from './split-tags.js'

const CAPTIONS = { ...LIST_CAPTIONS, ...CHIP_CAPTIONS, ChooseFromList: caption('ChooseFromList') }

/** Typed tags as chips. Enter, a comma or leaving the input adds one. It renders a `<div>`. */
export const TagInput = defineControl({
  props: {
    /** An array or a Set of strings, or one string with commas between the tags. */
    Tags: prop.twoWay('any', { required: true }),
    Listed: prop.derived('value: _control.Tags', { accepts: 'list' }),
    ListedTag: prop.derived('value: _this', { itemOf: 'Listed' }),
    Split: prop.derived(
      'value: _control.Tags.split(",").map(tag => tag.trim()).filter(tag => tag != "")',
    ),
    SplitTag: prop.derived('value: _this', { itemOf: 'Split' }),
    /** A list of strings, or written-out text with commas between them. */
    Suggestions: prop.value('any'),
    Suggestion: prop.derived('value: _this', { itemOf: 'Suggestions' }),
    /** Whether a tag may be none of the suggestions. The default is true only if it is given none. */
    AllowCustomTags: prop.value('boolean'),
    /** More suggestions: SelectorItems, as its content. */
    Items: prop.parts(SELECTOR_ITEMS, { isContent: true }),
    ...PICKER_PROPS,
    ...CAPTIONS,
  },
  render(props, context) {
    const { Tags, Suggestions, Items } = props
    checkTags(Tags, context)
    const written = offersOf(undefined, { Items }, context)
    for (const { value, written: item } of written) {
      if (/^(string|error)$/.test(value.kind)) continue
      const message = `A tag is a string, but this is of type ${value.typeName}.`
      item!.context.refuse('Value', message, 'Write the tag out: Value="urgent".')
    }
    const offers = [...suggested(Suggestions, props.Suggestion, context), ...written]

    const isText = Tags.kind === 'string'
    const [tags, tag] = isText ? [props.Split, props.SplitTag] : [props.Listed, props.ListedTag]
    const client = inBrowser(new URL('./tag-input.client.js', import.meta.url), 'tagInput')
    return comboBox(props, {
      behavior: bind('tagInput', client, {
        field: fieldOf(Tags),
        allowsCustom: props.AllowCustomTags ?? Value.of(offers.length === 0),
        holds: Tags.kind,
        empty: emptyValueOf(Tags),
        captions: captionsOf(props, CAPTIONS),
      }),
      stored: Tags,
      offers,
      chips: tags && tag && each(tags, chip(tag, tag, props.RemoveItem!)),
    })
  },
})

function checkTags(tags: Value, context: ControlContext): void {
  if (tags.kind === 'error') return
  const asItem = /^(array|set)$/.test(tags.kind)
  if (tags.timing !== 'value') {
    const message = 'Tags stores what the user enters, so it needs a value binding.'
    context.refuse('Tags', message, 'Bind a member: Tags={value: tags}')
  } else if (!(asItem || tags.kind === 'string') || !tags.accept(Value.of('a tag'), { asItem })) {
    context.refuse(
      'Tags',
      `Tags is of type ${tags.typeName}, which typed text does not fit.`,
      'Bind a string[], a Set<string> or a string. For a fixed set of values, use <dot:ChipSelect>.',
    )
  }
}

function suggested(
  source: Value | undefined,
  item: Value | undefined,
  context: ControlContext,
): Offer[] {
  if (!source || source.kind === 'error') return []
  if (source.timing === 'constant')
    return splitTags(String(source.constant))
      .map((tag) => Value.of(tag))
      .map((tag) => ({ text: tag, given: tag, value: tag }))
  if (source.kind !== 'string' && item?.kind === 'string')
    return [{ source, text: item, given: item, value: item }]
  context.refuse(
    'Suggestions',
    `Suggestions needs a list of strings, but this is of type ${source.typeName}.`,
    'Bind a string[], or write them out: Suggestions="red, green, blue".',
  )
  return []
}
