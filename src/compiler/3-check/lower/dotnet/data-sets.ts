import { byReader, join, js } from '../../../code/code.js'
import { own } from '../../../code/runtime.js'
import { dataSetUsesIn, isDataSetMember, rowTypeOf } from '../../../state/data-sets.js'
import { sortProblem } from '../../../state/sort-expressions.js'
import type { ValueType } from '../../../typescript/value-type.js'
import { typeOf } from '../lowering.js'
import { findMember } from '../names.js'
import { codesOf, type DotNetMember, type DotNetUse } from './member.js'

/** A method or getter of a data set or of its options. Unlike the app's own, it runs in the browser too. */
export function dataSetMember(type: ValueType, written: string): DotNetMember | undefined {
  const member = type.category === 'object' ? findMember(type, written) : undefined
  if (!isDataSetMember(member) || !(member.isMethod || member.isGetter)) return undefined
  const { name, isMethod } = member
  const isSort = name === 'setSortExpression'
  return {
    arity: isMethod ? [0, member.type.parameterCount] : undefined,
    mutates: isMethod && !/^(is|get)[A-Z]/.test(name),
    problemWith: isSort ? problemWithSort : undefined,
    lower(self, use) {
      use.site.provenance.isPosted = false
      if (isSort) noteSorts(use)
      const row = name === 'getOptions' && rowTypeOf(type)
      if (row) dataSetUsesIn(use.site.round).loaded.add(row)
      const browser = js`${own('client/data-sets/live', 'live')}(${self})`
      const args = isMethod ? js`(${join(codesOf(use))})` : ''
      return js`${byReader({ server: self, browser })}.${name}${args}`
    },
  }
}

const expressionsIn = ({ args }: DotNetUse): string[] =>
  (args[0]?.type?.options ?? []).flatMap(({ literal }) =>
    typeof literal === 'string' ? literal : [],
  )

/** In `orders.setSortExpression(...)` and `orders.sortingOptions.setSortExpression(...)`. */
function rowOf({ type, callee, site }: DotNetUse): ValueType | undefined {
  const options = callee?.kind === 'member' ? callee.object : undefined
  const owner = options?.kind === 'member' ? typeOf(options.object, site) : undefined
  return rowTypeOf(type) ?? rowTypeOf(owner)
}

function noteSorts(use: DotNetUse): void {
  const { round, binding } = use.site
  const row = rowOf(use)
  // A column also sorts a copy of the options, which is not to free its expression for all data sets.
  if (!row && binding.usage.isOptional) return
  for (const expression of expressionsIn(use)) dataSetUsesIn(round).sorts.push({ expression, row })
}

const problemWithSort = (use: DotNetUse) =>
  expressionsIn(use)
    .map((expression) => sortProblem(expression, rowOf(use)))
    .find(Boolean)
