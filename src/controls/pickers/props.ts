import { objectOf, prop, type Given, type Value } from '../../compiler/index.js'
import { caption } from '../shared/caption.js'
import { Enabled } from '../shared/enabled.js'
import { VALIDATION_PROPS } from '../shared/validation.js'

export const PICKER_PROPS = {
  /** Runs after the user's change has been stored, and never for a change that code made. */
  Changed: prop.command(),
  Enabled,
  ...VALIDATION_PROPS,
}

export type PickerProps = Given<typeof PICKER_PROPS>

/** What every picker with a text input says. */
export const LIST_CAPTIONS = {
  ResultCount: caption('ResultCount'),
  NoResults: caption('NoResults'),
}

export const CHIP_CAPTIONS = {
  RemoveItem: caption('RemoveItem'),
  ItemAdded: caption('ItemAdded'),
  ItemRemoved: caption('ItemRemoved'),
}

/** The captions among some props, as one option of a browser part. */
export const captionsOf = (props: object, ...groups: readonly object[]): Value =>
  objectOf(
    Object.fromEntries(
      groups.flatMap(Object.keys).map((key) => [key, (props as Record<string, Value>)[key]!]),
    ),
  )
