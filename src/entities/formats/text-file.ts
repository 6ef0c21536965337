import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { decodeText } from '../../common/decode-text.js'
import type { Located } from '../model/definition.js'
import type { Report } from '../model/problems.js'
import { unreadableFile, wrongEncoding } from './problems.js'

/** The text that an `Origin` in this file counts its offsets in. Empty if the file cannot be read. */
export function originText(root: string, file: string): string {
  try {
    return decodeText(readFileSync(resolve(root, file))).text
  } catch {
    return ''
  }
}

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

/** Gives nothing for a file that cannot be read, and reports that where it was asked for. */
export function readText(root: string, file: string, report: Report, askedAt: Located) {
  let bytes: Uint8Array
  try {
    bytes = readFileSync(resolve(root, file))
  } catch (failure) {
    const { code = '', message } = failure as NodeJS.ErrnoException
    return report(unreadableFile(file, REASONS[code] ?? message), askedAt)
  }
  const { text, fault } = decodeText(bytes)
  if (!fault) return text
  const origin = { file, start: fault.offset, end: Math.min(fault.offset + 1, text.length) }
  return report(wrongEncoding(file, fault), { origin })
}
