import { posix } from 'node:path'
import { directiveExamples, readHeader } from '../../compiler/1-parse/markup/directives.js'
import { Scanner } from '../../compiler/1-parse/markup/scanner.js'
import type { Directive } from '../../compiler/1-parse/markup-tree.js'
import { ONLY_IN } from '../../compiler/2-resolve/directives.js'
import type { AppSymbol } from '../../compiler/app/app-symbols.js'
import { isSupplied } from '../../compiler/supplement.js'
import type { Examined } from '../examine/examiner.js'
import { exportReferent, plain, type Referent } from '../examine/referent.js'
import { IN_NAME, isNamed, near, wordAt, type Offer } from './offer.js'

/** The directive at the cursor, as far as it has been typed. */
export function directiveBefore(text: string, cursor: number): string | undefined {
  const start = text.lastIndexOf('\n', cursor - 1) + 1
  const line = text.slice(start, cursor).trimStart()
  const scanner = new Scanner(text.slice(0, start))
  readHeader(scanner)
  return line.startsWith('@') && scanner.isDone && !scanner.isCutShort ? line : undefined
}

export function offerInDirective(line: string, cursor: number, view: Examined): Offer {
  const { file, top, round } = view
  const { files, options } = top.resolution
  const offer = (referents: Referent[], character = IN_NAME) => ({
    word: wordAt(file.text, cursor, character),
    choices: near(referents),
  })
  const [, name = '', value] = /^@(\S*)(?:\s+(.*))?/.exec(line)!
  if (value === undefined) return offer(directivesFor(file.path))

  const exported = (...kinds: AppSymbol['kind'][]) =>
    round.app.symbols.names
      .filter(isNamed)
      .flatMap((name) => round.app.symbols.find(name))
      .filter(({ kind }) => kinds.includes(kind))
      .map((symbol) => exportReferent(symbol, round.app))
  const keywords = (...names: string[]) => names.map((name) => plain('keyword', name))
  switch (name.toLowerCase()) {
    case 'viewmodel': {
      const types = file.path.endsWith('.dothtml') ? exported('class') : exported('class', 'type')
      return offer([...types, ...keywords('object')])
    }
    case 'basetype':
      return offer(exported('class'))
    case 'service':
      return offer(value.includes('=') ? exported('class', 'value') : [])
    case 'import':
      return offer(exported('class', 'enum', 'type', 'value'))
    case 'property': {
      const types = keywords('string', 'number', 'boolean', 'Date', 'Command', 'Template')
      return offer(/\s/.test(value) ? [] : [...types, ...exported('class', 'enum', 'type')])
    }
    case 'masterpage': {
      const isOther = (path: string) =>
        path !== file.path && !isSupplied(round.app.supplement, path)
      const paths = files.masterPaths.filter(isOther)
      return offer(
        paths.map((path) => plain('file', posix.relative('views', path), path)),
        /\S/,
      )
    }
    case 'js':
      return offer(
        Object.keys(options.resources ?? {}).map((name) => plain('file', name)),
        /\S/,
      )
    default:
      return offer([])
  }
}

const directivesFor = (path: string): Referent[] =>
  Object.entries(directiveExamples)
    .filter(
      ([kind]) => ONLY_IN[kind as Directive['kind']]?.some((end) => path.endsWith(end)) ?? true,
    )
    .map(([kind, example]) => plain('keyword', kind, example))
