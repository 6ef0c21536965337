import { prop } from '../../compiler/index.js'
import { SELECTOR_ITEMS } from './selector-item.js'

/** @param stored The property that holds the choice, or whose items are the choices. */
export const keyProps = (stored: { contextOf: string } | { itemOf: string }) => ({
  /** For objects: the member that tells them apart. The default is `id`. */
  ItemKeyBinding: prop.value('text', stored),
  OwnKey: prop.derived('value: _this.Id', { ...stored, accepts: 'text' }),
})

export const itemProps = (source: { itemOf: string; orItemOf?: string }) => ({
  Item: prop.derived('value: _this', source),
  /** What an item shows. The default is the item itself. */
  ItemTextBinding: prop.value('text', source),
  /** What choosing an item stores. The default is the item itself. */
  ItemValueBinding: prop.value('any', source),
})

export const OPTION_PROPS = {
  /** The items to offer. Null counts as empty. */
  DataSource: prop.value('list'),
  ...itemProps({ itemOf: 'DataSource' }),
  /** Instead of `DataSource`: SelectorItems, as its content. */
  Items: prop.parts(SELECTOR_ITEMS, { isContent: true }),
}

/** An option's tooltip. */
export const ItemTitleBinding = prop.value('text', { itemOf: 'DataSource' })

/** Adds a first option that stands for no value. */
export const EmptyItemText = prop.value('text')
