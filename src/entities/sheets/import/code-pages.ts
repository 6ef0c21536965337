/** A file that is not in Unicode does not say what it is in. */
import { CHOICES, type Choice } from './options.js'
import type { Question } from './report.js'

export type CodePage = Choice<'encoding'>

/** Without `stream`, some versions of Node read windows-1252 as Latin-1, and lose the euro sign. */
export function decodeAs(codePage: CodePage, bytes: Uint8Array): string {
  const decoder = new TextDecoder(codePage)
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

/** What Windows uses for a language, where that is not windows-1252. */
const LANGUAGES: Partial<Record<CodePage, RegExp>> = {
  'windows-1250': /^(cs|sk|pl|hu|sl|hr|bs|ro|sq|sr-Latn)\b/,
  'windows-1251': /^(ru|uk|be|bg|mk|sr)\b/,
  'windows-1253': /^el\b/,
  'windows-1254': /^(tr|az)\b/,
  'windows-1255': /^he\b/,
  'windows-1256': /^(ar|fa|ur)\b/,
  'windows-1257': /^(et|lv|lt)\b/,
  shift_jis: /^ja\b/,
  big5: /^zh-(TW|HK|Hant)\b/,
  gb18030: /^zh\b/,
  'euc-kr': /^ko\b/,
}

/** What the wrong code page makes of words. */
const GARBLED = [
  /[\uFFFD\u0080-\u009F\p{Co}\uFF61-\uFF9F]/u,
  /\p{L}(?![´’‘–—…·°®™\u00A0\u00AD])[^\p{L}\p{M}\p{ASCII}\u3000-\u30FF\uFF00-\uFF60]{1,2}\p{L}/u,
  /[a-z](?![ªºµ])[^\p{sc=Latin}\P{L}]|(?!µ)[^\p{sc=Latin}\P{L}][a-z]/u,
  /\p{Ll}(?![A-Z])\p{Lu}/u,
  /(?:(?![a-zA-Z])\p{sc=Latin}){5}/u,
]

/** The letters that some languages add to the Latin alphabet, with those of their usual loanwords. */
const ALPHABETS = [
  'äöüßéèà',
  'àâæçéèêëîïôœùûüÿ',
  'áéíñóúüçàèòïªº',
  'áâãàçéêíóôõúªº',
  'àèéìòù',
  'æøåäöéü',
  'áðéíóúýþæö',
  'áčďéěíňóřšťúůýžäĺľôŕ',
  'ąćęłńóśźż',
  'áéíóöőúüű',
  'ăâîşţ',
  'čćđšž',
  'çğıi̇öşüâî',
  'ąčęėįšųūž',
  'āčēģīķļņšūž',
  'äöõüšž',
]

function isOneLanguage(text: string): boolean {
  const signs = [
    ...new Set(
      text.toLowerCase().match(/(?![a-z])\p{sc=Latin}|[¹³¾£¥¼±](?=\p{L})|(?<=\p{L})[¹³¾¿]/gu),
    ),
  ]
  return ALPHABETS.some((alphabet) => signs.every((sign) => alphabet.includes(sign)))
}

const SAMPLE_BYTES = 64 * 1024

/**
 * Gives the code page, or else the readings to choose from. Where several are possible, two of these
 * have to agree: the letters' being of one language, their statistics, and the user's own language.
 */
export async function codePageOf(
  bytes: Uint8Array,
  culture: string,
): Promise<CodePage | Question['choices']> {
  const sample = foreignLines(bytes)
  const all = CHOICES.encoding.map((page) => ({ page, text: decodeAs(page, sample) }))
  const textIn = (wanted?: string) => all.find(({ page }) => page === wanted)?.text
  const distinct = all.filter(
    ({ text }, index) => all.findIndex((it) => it.text === text) === index,
  )
  const possible = distinct.filter(({ text }) => !GARBLED.some((pattern) => pattern.test(text)))
  if (possible.length === 1) return possible[0]!.page

  const { analyse } = await import('chardet')
  const [likeliest] = analyse(sample)
  const own = CHOICES.encoding.find((page) => LANGUAGES[page]?.test(culture)) ?? 'windows-1252'
  const natural = possible.filter(({ text }) => isOneLanguage(text))
  // English is also the language of those who have chosen none, and so says less.
  if (own !== 'windows-1252' && natural.some(({ text }) => text === textIn(own))) return own
  const votes = [
    natural.length === 1 ? natural[0]!.text : undefined,
    textIn(SUPERSETS[likeliest?.name ?? ''] ?? likeliest?.name.toLowerCase()),
    textIn(own),
  ]
  const agreed = (natural.length > 0 ? natural : possible).find(
    ({ text }) => votes.filter((vote) => vote === text).length > 1,
  )
  if (agreed) return agreed.page
  // A strange word may have ruled out the right one, so the user's own is always offered.
  const offered = distinct.filter(
    (it) => possible.length === 0 || possible.includes(it) || it.text === textIn(own),
  )
  return offered.map(({ page, text }) => ({ value: page, reading: foreignWords(text) }))
}

/** The detector names the ISO page where a file has none of the characters that Windows adds. */
const SUPERSETS: Partial<Record<string, CodePage>> = {
  'ISO-8859-1': 'windows-1252',
  'ISO-8859-2': 'windows-1250',
  'ISO-8859-7': 'windows-1253',
  'ISO-8859-8': 'windows-1255',
  'ISO-8859-9': 'windows-1254',
}

/** The first lines that are more than ASCII. */
function foreignLines(bytes: Uint8Array): Uint8Array {
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .split(/[\r\n]+/)
  const text = lines.filter((line) => /\P{ASCII}/u.test(line)).join('\n')
  const end = text.indexOf('\n', SAMPLE_BYTES)
  return Buffer.from(text.slice(0, end < 0 ? 2 * SAMPLE_BYTES : end), 'latin1')
}

function foreignWords(text: string): string {
  const words = text.split(/[ \t\n,;|"]+/).filter((word) => /\P{ASCII}/u.test(word))
  return [...new Set(words)].slice(0, 6).join(', ').slice(0, 120)
}
