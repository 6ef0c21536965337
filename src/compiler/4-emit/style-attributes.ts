import { declaration } from '../../common/expressions/attributes.js'
import type { OutputAttribute } from '../authoring/output.js'
import { derived, Value } from '../authoring/value.js'
import { literal } from '../code/code.js'
import { attributeHelper } from '../code/runtime.js'

interface Named {
  readonly name: string
  readonly value: Value
}

/** `Class-*`, `Style-*` and `Visible` are further parts of the attributes `class` and `style`. */
export function styleAttributes(
  classes: readonly Named[],
  styles: readonly Named[],
  visible: Value | undefined,
): OutputAttribute[] {
  return [
    ...classes.map(({ name, value }) => ({ name: 'class', value: value.choose(name, null) })),
    ...styles.map(({ name, value }) => ({
      name: 'style',
      value: declare(name, value.toInvariantText()),
    })),
    ...(visible ? [{ name: 'style', value: visible.choose(null, 'display:none') }] : []),
  ]
}

function declare(property: string, text: Value): Value {
  if (text.timing === 'constant') return Value.of(declaration(property, String(text.constant)))
  const { code, label } = text.parts
  return derived(attributeHelper('declaration', literal(property), code), 'string', label, [text])
}
