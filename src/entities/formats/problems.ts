/** What can be wrong with a model file or a seed file as such, before there is a model. */
import type { EncodingFault } from '../../common/decode-text.js'
import { error, warning } from '../model/problems.js'

/** Malformed JSON; an unknown, repeated or missing key; or a value of the wrong kind. */
export const schemaError = error('SCHEMA', (message: string, hint: string) => [message, hint])

export const ignoredKey = warning('key_ignored', (key: string, instead: string) => [
  `Dotwire does not act on "${key}".`,
  instead,
])

/** A model file or a seed file is missing, or outside the app's folder. */
export const unreadableFile = error('file_unreadable', (file: string, reason: string) => [
  `${file} cannot be read: ${reason}.`,
  "Paths start at the app's folder, and stay inside it.",
])

const ENCODING_FAULTS: Record<EncodingFault['kind'], string> = {
  utf32: 'is in UTF-32',
  damagedUtf16: 'is damaged UTF-16',
  binary: 'is not text',
  legacy: 'is in an old code page, so the letter here could be any of several',
}

/** A model file or a seed file is neither UTF-8 nor UTF-16. */
export const wrongEncoding = error('file_unreadable', (file: string, { kind }: EncodingFault) => [
  `${file} ${ENCODING_FAULTS[kind]}.`,
  'Save it as UTF-8. Spreadsheets call that "CSV UTF-8".',
])

/** A seed file is empty, or has unmatched quotes or a column with no name of its own. */
export const brokenCsv = error('csv_invalid', (message: string, hint: string) => [message, hint])
