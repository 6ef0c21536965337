/** What can be wrong with a model file or a seed file as such, before there is a model. */
import type { EncodingFault } from '../../common/decode-text.js'
import { error, warning } from '../model/problems.js'

export const schemaError = error('SCHEMA', (message: string, hint: string) => [message, hint])

export const ignoredKey = warning('ignored_key', (key: string, instead: string) => [
  `Dotwire does not act on "${key}".`,
  instead,
])

export const unreadableFile = error('unreadable_file', (file: string, reason: string) => [
  `${file} cannot be read: ${reason}.`,
  "Paths start at the app's folder, and stay inside it.",
])

const ENCODING_FAULTS: Record<EncodingFault['kind'], string> = {
  utf32: 'is in UTF-32',
  damagedUtf16: 'is damaged UTF-16',
  binary: 'is not text',
  legacy: 'is in an old code page, so the letter here could be any of several',
}

export const wrongEncoding = error('unreadable_file', (file: string, { kind }: EncodingFault) => [
  `${file} ${ENCODING_FAULTS[kind]}.`,
  'Save it as UTF-8. Spreadsheets call that "CSV UTF-8".',
])

export const brokenCsv = error('invalid_csv', (message: string, hint: string) => [message, hint])
