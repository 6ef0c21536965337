import type { BuildOptions } from '../../common/build-options.js'
import { PLACEHOLDER } from '../../common/expressions/dotnet/strings.js'
import { CAPTIONS } from '../../common/texts/captions.js'
import { canonicalCulture, fallbacksOf } from '../../common/texts/catalogue.js'
import { ENTITY_TEXTS } from '../../common/texts/entity-texts.js'
import { MESSAGES_FILE, OWN_FILE, OWN_TEXTS } from '../../common/texts/own-texts.js'
import type { App } from '../app/app.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import {
  invalidResourceName,
  missingNeutralFile,
  placeholderMismatch,
  unknownCulture,
  unknownOwnText,
  unknownTextKey,
  unlistedCulture,
} from '../diagnostics/texts.js'
import { NO_SPAN } from '../source-file.js'
import { checkDisplayKeys } from './check-display-keys.js'
import { checkRuleMessages } from './check-rule-messages.js'
import type { TextEntry } from './parse-texts.js'
import type { ResourceFile, ResourceFiles } from './resource-files.js'

const ENGLISH: Readonly<Record<string, string>> = { ...OWN_TEXTS, ...CAPTIONS, ...ENTITY_TEXTS }

/** Holds the translations against their neutral files, and both against the config and the code. */
export function checkTexts(app: App, options: BuildOptions, diagnostics: Diagnostic[]): void {
  // The checker has its own words for anything but a list.
  const cultures = [options.cultures ?? []].flat()
  for (const name of cultures.filter((name) => !canonicalCulture(name))) {
    const hyphenated = canonicalCulture(String(name).replaceAll('_', '-'))
    const problem = unknownCulture(String(name), hyphenated ? [hyphenated] : [])
    diagnostics.push(app.diagnosticInConfig('cultures', problem))
  }
  const used = cultures.flatMap((name) => fallbacksOf(canonicalCulture(name) ?? ''))

  for (const file of app.texts.all) {
    const { name, culture, report } = file
    if (!/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) report(NO_SPAN, invalidResourceName(name))
    else if (culture && !used.includes(culture)) {
      report(NO_SPAN, (canonicalCulture(culture) ? unlistedCulture : unknownCulture)(culture, used))
    }
    if (name === OWN_FILE) checkOwnTexts(file)
    else if (name === MESSAGES_FILE) checkRuleMessages(file, app)
    else if (culture) checkTranslation(file, app.texts)
  }
  diagnostics.push(
    ...app.files.flatMap((fileName) => checkMessages(fileName, app)),
    ...checkDisplayKeys(app),
  )
}

function checkTranslation(file: ResourceFile, files: ResourceFiles): void {
  const neutral = files.neutral(file.name)
  if (!neutral) return file.report(NO_SPAN, missingNeutralFile(file.name, files.names))
  if (!neutral.entries) return
  for (const [key, entry] of file.entries ?? []) {
    const original = neutral.entries.get(key)
    if (original) checkPlaceholders(file, key, entry, original.text)
    else file.report(entry.keySpan, unknownTextKey(file.name, key, [...neutral.entries.keys()]))
  }
}

function checkOwnTexts(file: ResourceFile): void {
  for (const [key, entry] of file.entries ?? []) {
    if (Object.hasOwn(ENGLISH, key)) checkPlaceholders(file, key, entry, ENGLISH[key]!)
    else file.report(entry.keySpan, unknownOwnText(key, Object.keys(ENGLISH)))
  }
}

function checkPlaceholders(file: ResourceFile, key: string, entry: TextEntry, original: string) {
  const [found, wanted] = [placeholdersIn(entry.text), placeholdersIn(original)]
  if (found !== wanted) file.report(entry.span, placeholderMismatch(key, found, wanted))
}

function placeholdersIn(text: string): string {
  const indexes = new Set([...text.matchAll(PLACEHOLDER)].flatMap(([, index]) => index ?? []))
  const names = [...indexes].sort().map((index) => `{${index}}`)
  if (/[{}]/.test(text.replace(PLACEHOLDER, ''))) names.push('a stray brace')
  return names.join(', ') || 'no placeholder'
}

/** A rule's `message: 'Texts.Missing'` would otherwise be shown to the user as it stands. */
function checkMessages(fileName: string, app: App): Diagnostic[] {
  if (app.texts.all.length === 0) return []
  const text = app.program.textOf(fileName)
  const messages = text.matchAll(/(?<=\bmessage:\s*['"`])(\w+)\.([\w.]*\w)(?=['"`])/g)
  return [...messages].flatMap(({ 0: whole, 1: name, 2: key, index }) => {
    const entries = app.texts.neutral(name!)?.entries
    const isInComment = /^\s*(\/\/|\/?\*)/.test(text.slice(text.lastIndexOf('\n', index), index))
    if (!entries || entries.has(key!) || isInComment) return []
    const place = { fileName, text, span: { start: index, end: index + whole.length } }
    return app.diagnosticAt(place, unknownTextKey(name!, key!, [...entries.keys()]))
  })
}
