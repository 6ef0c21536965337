import { readdirSync, readFileSync, statSync } from 'node:fs'
import { CAPTIONS } from '../../common/texts/captions.js'
import { canonicalCulture, type TextCatalogue } from '../../common/texts/catalogue.js'
import { OWN_FILE } from '../../common/texts/own-texts.js'
import { decodeSource } from '../1-parse/decode.js'
import { reporter, type Diagnostic, type Report } from '../diagnostics/diagnostic.js'
import { NO_SPAN } from '../source-file.js'
import { parseTexts, type TextEntry } from './parse-texts.js'

/** `resources/Texts.cs.json` has the name `Texts` and the culture `cs`. */
export interface ResourceFile {
  readonly name: string
  /** Empty for the neutral file. */
  readonly culture: string
  /** Absent if the file cannot be read, so that its keys are held against nobody. */
  readonly entries?: ReadonlyMap<string, TextEntry>
  readonly report: Report
}

/** Bindings can name these whether or not the app rewords them. */
const OWN_CAPTIONS: ResourceFile = {
  name: OWN_FILE,
  culture: '',
  entries: new Map(
    Object.entries(CAPTIONS).map(([key, text]) => [key, { text, span: NO_SPAN, keySpan: NO_SPAN }]),
  ),
  report() {},
}

/** The JSON files in the app's `resources/`. */
export class ResourceFiles {
  readonly all: readonly ResourceFile[]

  constructor(root: string, diagnostics: Diagnostic[]) {
    const stats = (path: string) => statSync(`${root}/${path}`, { throwIfNoEntry: false })
    this.all = (stats('resources')?.isDirectory() ? readdirSync(`${root}/resources`) : [])
      .filter((file) => /^[^.].*\.json$/i.test(file) && stats(`resources/${file}`)?.isFile())
      .sort()
      .map((file) => read(root, file, diagnostics))
  }

  get names(): string[] {
    return this.all.filter(({ culture }) => !culture).map(({ name }) => name)
  }

  neutral(name: string): ResourceFile | undefined {
    if (name === OWN_FILE) return OWN_CAPTIONS
    return this.all.find((file) => file.name === name && !file.culture)
  }

  get catalogue(): TextCatalogue {
    const catalogue: Record<string, Record<string, string>> = {}
    for (const { name, culture, entries = [] } of this.all) {
      for (const [key, { text }] of entries) (catalogue[culture] ??= {})[`${name}.${key}`] = text
    }
    return catalogue
  }

  /** A module that tells the checker which keys `context.text` takes. */
  get declarations(): string {
    const neutral = this.all.filter(({ culture }) => !culture)
    const keys = neutral.some(({ entries }) => !entries) ? {} : (this.catalogue[''] ?? {})
    const members = Object.keys(keys).map((key) => `${JSON.stringify(key)}: true`)
    return `export {}\ndeclare global { interface DotwireTextKeys {\n${members.join('\n')}\n} }`
  }
}

function read(root: string, fileName: string, diagnostics: Diagnostic[]): ResourceFile {
  const path = `resources/${fileName}`
  const before = diagnostics.length
  const file = decodeSource(path, readFileSync(`${root}/${path}`), diagnostics)
  const report = reporter(file, diagnostics)
  const entries = diagnostics.length === before ? parseTexts(file.text, report) : undefined

  const [name = '', ...rest] = fileName.split('.').slice(0, -1)
  const culture = rest.join('.')
  return { name, culture: canonicalCulture(culture) ?? culture, entries, report }
}
