import type { Expression, Name } from '../../1-parse/expression-tree.js'
import { byReader, js, literal, type Code } from '../../code/code.js'
import { unknownTextKey } from '../../diagnostics/texts.js'
import type { ResourceFile } from '../../texts/resource-files.js'
import { refuse, runsInBrowser, untyped, type Site } from './lowering.js'
import { computedOnServer } from './members.js'
import { meaningOf } from './names.js'

/** `Texts.Orders.Title` is the key `Orders.Title` of the file `Texts`. */
interface TextPath {
  readonly file: ResourceFile
  readonly segments: readonly string[]
}

/** The resource file that a chain of names starts with, unless the names mean something else. */
export function textPathOf(expression: Expression, site: Site): TextPath | undefined {
  const names: string[] = []
  let first = expression
  for (; first.kind === 'member'; first = first.object) names.unshift(first.name)
  if (first.kind !== 'name') return undefined
  names.unshift(first.name)

  const files = names.map((name) => site.binding.unit.heading.names.resourceFile(name))
  const position = files.findIndex(Boolean)
  if (position < 0) return undefined
  const path = { file: files[position]!, segments: names.slice(position + 1) }
  return isFile(first, position === 0 && (leadsToText(path) || isSection(path)), site)
    ? path
    : undefined
}

/** A key that exists beats a class or a member `texts`; DotVVM's namespaces mean nothing else. */
function isFile(first: Name, hasKey: boolean, site: Site): boolean {
  const meaning = meaningOf(first, 'value', site)
  return meaning.kind === 'problem' || (hasKey && meaning.kind !== 'local')
}

const leadsToText = ({ file, segments }: TextPath): boolean =>
  segments.some((_, index) => file.entries?.has(segments.slice(0, index + 1).join('.')))

const isSection = ({ file, segments }: TextPath): boolean =>
  [...(file.entries?.keys() ?? [])].some((key) => key.startsWith(`${segments.join('.')}.`))

/** The neutral wording of the text that an expression names. */
export function neutralTextOf(expression: Expression, site: Site): string | undefined {
  const path = textPathOf(expression, site)
  return path?.file.entries?.get(path.segments.join('.'))?.text
}

/** A text, or a whole file or section as a record. The server looks either up for the browser. */
export function lowerText(expression: Expression, site: Site): Code | undefined {
  const path = textPathOf(expression, site)
  if (!path) return undefined
  const { name, entries } = path.file
  if (!entries) return untyped()

  const key = path.segments.join('.')
  const lookUp = (method: string, type: string): Code => {
    const fullKey = literal([name, ...path.segments].join('.'))
    const server: Code = (dialect) => js`${dialect.requestContext}.texts.${method}(${fullKey})`
    const code = byReader({ checker: `(null! as ${type})`, server })
    return runsInBrowser(site) ? computedOnServer(expression, code, site) : code
  }
  if (entries.has(key)) return lookUp('get', 'string')
  // As in `Texts.Title.Length`.
  if (leadsToText(path)) return undefined

  if (!key || isSection(path)) return lookUp('section', 'Record<string, string>')
  const span = expression.kind === 'member' ? expression.nameSpan : expression.span
  return refuse(site, span, unknownTextKey(name, key, [...entries.keys()]))
}
