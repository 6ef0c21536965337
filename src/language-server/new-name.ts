import { parse as parseScript } from 'acorn'
import { parse } from '../compiler/1-parse/parse.js'
import { findName } from '../common/strings.js'
import { CONTEXT_VARIABLE } from '../compiler/3-check/lower/context-variables.js'
import { dot } from '../compiler/code/runtime.js'
import type { Examiner } from './examine/examiner.js'
import type { References } from './references.js'

function isNameInBinding(name: string): boolean {
  const [node] = parse({ path: '', text: `{{value: ${name}}}` }, () => {}).nodes
  const isName = node?.kind === 'binding' && node.expression.kind === 'name'
  return isName && !CONTEXT_VARIABLE.test(name) && !(name in Object.prototype)
}

function isNameOfVariable(name: string): boolean {
  try {
    parseScript(`let ${name}`, { ecmaVersion: 'latest', sourceType: 'module' })
    return true
  } catch {
    return false
  }
}

/** Why a symbol cannot have this name, if so. */
export function faultOfName(
  name: string,
  found: References,
  { app }: Examiner,
): string | undefined {
  const { usage, inViews } = found
  if (dot(name) !== name) return 'a name has letters, digits, _ and $, and no digit first'
  if (!isNameInBinding(name)) return 'that has a meaning of its own in bindings'
  if (usage && !usage.isOnlyMember && !isNameOfVariable(name)) return 'that is a keyword'

  const owner = inViews.find(({ referent }) => referent.owner?.member(name))?.referent.owner
  if (owner) return `${owner.nonNullable.text} has such a member already`
  if (usage?.siblings.includes(name)) return 'its type has such a member already'
  const unqualified = inViews.filter(({ referent }) => !referent.owner)
  if (
    unqualified.some(({ referent }) => referent.kind === 'export') &&
    app.symbols.names.includes(name)
  )
    return 'the app exports that name already'
  if (unqualified.some(({ isTaken }) => isTaken?.(name))) return 'a binding has that name already'

  const [declared] = found.declarations
  const { directives } = parse(
    usage || !declared ? { path: '', text: '' } : declared.file,
    () => {},
  )
  const others = directives.flatMap((it) => ('name' in it && it.name !== found.name ? it.name : []))
  return findName(others, name) && `${declared!.file.path} declares that name already`
}
