import { describe, expect, test } from 'vitest'
import { decodeSource } from '../../src/compiler/1-parse/decode.js'
import { located } from './parse-helpers.js'

function decode(bytes) {
  const diagnostics = []
  return { text: decodeSource('page.dothtml', bytes, diagnostics).text, diagnostics }
}

const utf8 = (text) => Buffer.from(text)
const utf16le = (text) => Buffer.from(text, 'utf16le')
const utf16be = (text) => utf16le(text).swap16()
const utf32le = (text) =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer)
const utf32be = (text) => utf32le(text).swap32()
const latin1 = (text) => Buffer.from(text, 'latin1')

describe.each([
  ['UTF-8', utf8],
  ['UTF-16 LE', utf16le],
  ['UTF-16 BE', utf16be],
])('%s', (_name, encode) => {
  test.each(['', '\n', '@js a\n\n<p>žluť 😀 \uFFFD</p>\n', `${'一東京'.repeat(50)}<br>`])(
    'gives %j whatever the byte order mark and line ends',
    (text) => {
      for (const mark of ['', '\uFEFF']) {
        for (const lineEnd of ['\n', '\r\n', '\r']) {
          const bytes = encode(mark + text.replaceAll('\n', lineEnd))
          expect(decode(bytes)).toEqual({ text, diagnostics: [] })
        }
      }
    },
  )
})

test.each([
  ['Windows-1252', latin1('<p>\r\ncafé</p>'), '2:4 encoding_not_utf8', '<p>\ncafé</p>'],
  [
    'Windows-1250',
    Buffer.concat([utf8('\uFEFFž\uFFFD'), latin1('\xEF\xBFa')]),
    '1:3 encoding_not_utf8',
    'ž\uFFFDï¿a',
  ],
  ['UTF-32', utf32le('\uFEFF<p>😀'), '1:1 encoding_not_supported', '<p>😀'],
  ['UTF-32', utf32le('<p>'), '1:1 encoding_not_supported', '<p>'],
  ['UTF-32', utf32be('\uFEFF<p>'), '1:1 encoding_not_supported', '<p>'],
  ['UTF-32', utf32be('<p>'), '1:1 encoding_not_supported', '<p>'],
  ['UTF-16', utf16le('\uFEFF<p>a').subarray(0, -1), '1:4 encoding_damaged', '<p>\uFFFD'],
  [
    'binary',
    latin1('\x89PNG\r\n\x1A\n\0\0\0\r'),
    '3:1 encoding_binary',
    '\uFFFDPNG\n\x1A\n\0\0\0\n',
  ],
  ['binary', utf8('<p>\0</p>'), '1:4 encoding_binary', '<p>\0</p>'],
])('%s gives one error that names it (%#)', (cause, bytes, problem, bestEffort) => {
  const { text, diagnostics } = decode(bytes)
  expect(diagnostics.map(located)).toEqual([problem])
  expect(diagnostics[0].message).toContain(cause)
  expect(diagnostics[0].message).toContain('encoding')
  expect(diagnostics[0].hint).toContain('as UTF-8')
  expect(text).toBe(bestEffort)
})
