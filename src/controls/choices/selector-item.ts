import {
  definePart,
  prop,
  type ControlContext,
  type OutputElement,
  type PartKind,
  type Value,
} from '../../compiler/index.js'

export interface WrittenItem {
  readonly text: Value | undefined
  readonly value: Value | undefined
  readonly isIncluded: Value | undefined
  readonly context: ControlContext
  /** Gives the option the item's own attributes. */
  decorate(option: OutputElement): OutputElement
}

export const SELECTOR_ITEMS: PartKind<WrittenItem> = { name: 'selector item' }

/** One option of a selector or a picker, such as a ComboBox or a ChipSelect, without a `DataSource`. */
export const SelectorItem = definePart(SELECTOR_ITEMS, {
  props: {
    /** What it shows. The default is the value, as text. */
    Text: prop.value('text'),
    /** What choosing it stores. The default is the text. */
    Value: prop.value('any'),
    /** While this is false, the option is not offered. */
    IncludeInPage: prop.value('boolean'),
  },
  build({ Text, Value, IncludeInPage }, context) {
    // Asking for it now is what lets the item have attributes.
    const decorate = context.decorate.bind(context)
    return {
      text: Text,
      value: Value,
      isIncluded: IncludeInPage,
      context,
      decorate,
    }
  },
})
