import { tryParseDecimal } from '../../common/values/decimal.js'
import { numberText } from './number-readers.client.js'
import type { Reader } from './readers.client.js'

export const decimalReader: Reader = {
  read: (text, typing) => tryParseDecimal(numberText(text, typing) ?? ''),
  problem: 'Enter a number.',
}
