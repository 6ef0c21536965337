import {
  defineBinding,
  textInput,
  type Bound,
  type BoundField,
  type TextParser,
} from '../../client/index.js'
import type { EmptyValue } from '../shared/empty-value.js'
import type { Reader } from './readers.client.js'

interface Options {
  readonly field: BoundField
  readonly text: Bound<string>
  readonly format?: Bound<string | null>
  readonly reader: Reader
  readonly empty: EmptyValue
  readonly isInvariant?: boolean
  readonly isEager?: boolean
  readonly selectsAll?: Bound<boolean>
}

export const textBox = /* @__PURE__ */ defineBinding<Options, HTMLInputElement>(
  (input, { reader, format, empty, selectsAll, ...options }, scope) => {
    const parse: TextParser = (text, details) => {
      const isEmpty = (reader.keepsSpaces ? text : text.trim()) === ''
      if (isEmpty && empty !== '') return { value: empty }
      // `html:type="number"` makes it a native input too.
      const isInvariant = options.isInvariant ?? input.type === 'number'
      const value = reader.read(text, {
        ...details,
        format: format?.(scope) ?? undefined,
        isInvariant,
      })
      return value === undefined ? { problem: reader.problem } : { value }
    }
    textInput(input, { ...options, parse }, scope)
    if (selectsAll) input.addEventListener('focus', () => selectsAll(scope) && input.select())
  },
)
