import type { Call, Expression, Member } from '../../1-parse/expression-tree.js'
import { stringIn } from '../../2-resolve/syntax-trees.js'
import type { ViewModules } from '../../2-resolve/view-modules.js'
import { arrayCode, join, js, literal, type Code } from '../../code/code.js'
import { dot, own, watchedDeeply } from '../../code/runtime.js'
import { noSuchContext, unknownMember, wrongArguments } from '../../diagnostics/binding.js'
import { browserOnly, invokedAsync } from '../../diagnostics/scripts.js'
import { awaited } from './awaiting.js'
import { inBrowser, noteBrowserOnly } from './browser-only.js'
import { lowerArguments, returned } from './calls.js'
import { lowerFirst } from '../../../common/strings.js'
import { lower, refuse, runsInBrowser, typeIn, typeOf, untyped, type Site } from './lowering.js'
import { publicNames } from './names.js'

const USAGE = 'the name of a function and its arguments: _js.Invoke("show", text)'

export const isMemberOf = (
  owner: string,
  expression: Expression,
  site: Site,
): expression is Member =>
  expression.kind === 'member' &&
  expression.object.kind === 'name' &&
  expression.object.name === owner &&
  !site.locals.has(owner)

/** `_js.Invoke` and `_js.InvokeAsync`, or nothing for any other expression. */
export function lowerModuleCall(expression: Expression, site: Site): Code | undefined {
  const callee = expression.kind === 'call' ? expression.callee : expression
  if (!isMemberOf('_js', callee, site)) return undefined
  const { modules } = site.binding.unit.heading
  const method = lowerFirst(callee.name)
  if (!modules)
    return refuse(site, callee.object.span, noSuchContext('_js', 'a @js directive in this file'))
  if (!runsInBrowser(site)) return refuse(site, callee.object.span, browserOnly('`_js`'))
  if (method !== 'invoke' && method !== 'invokeAsync')
    return refuse(
      site,
      callee.nameSpan,
      unknownMember(callee.name, '_js', ['Invoke', 'InvokeAsync']),
    )
  const [name] = expression.kind === 'call' ? expression.args : []
  if (expression.kind !== 'call' || !name || name.kind === 'spread')
    return refuse(site, expression.span, wrongArguments(`_js.${callee.name}`, USAGE))

  noteBrowserOnly(site)
  const isAsync = method === 'invokeAsync'
  const args = lowerArguments({ ...expression, args: expression.args.slice(1) }, site)
  const list = site.kind === 'value' ? watchedDeeply(arrayCode(args)) : arrayCode(args)
  const nameCode = lower(name, site)
  const call = js`${own('client/scripts/invoke', method)}($s, ${literal(modules.id)}, ${nameCode}, ${list})`

  const [given] = expression.typeArguments
  const wanted = given && typeIn(given, site)
  const checked = checkedCall(expression, callee, modules, [nameCode, ...args], isAsync, site)
  const result = wanted ? js`(${isAsync ? 'await ' : ''}${checked} as ${wanted})` : checked
  const code = inBrowser(result, call)
  return isAsync ? awaited(code, expression.span, site) : code
}

/** The call as if it were made on the instance, if a TypeScript module has that function. */
function checkedCall(
  call: Call,
  { object }: Member,
  { modules }: ViewModules,
  [nameCode = '', ...args]: readonly Code[],
  isAsync: boolean,
  site: Site,
): Code {
  const types = modules.flatMap((module) =>
    module?.isTyped
      ? [
          js`${own('client/scripts/view-module', 'InstanceOf')}<typeof import(${literal(module.specifier)})>`,
        ]
      : [],
  )
  const instance = {
    key: object,
    span: object.span,
    code: js`null! as ${join(['{}', ...types], ' & ')}`,
  }
  const type = typeOf(object, site)
  const [first] = call.args
  const name = stringIn(first)

  if (name !== undefined && type?.member(name)) {
    const typed = returned(call, js`${instance}?.${dot(name)}(${join(args)})`)
    const isPromise = typeOf(call.callee, site)?.category === 'promise'
    return isPromise && !isAsync ? refuse(site, first!.span, invokedAsync(name), typed) : typed
  }
  if (!type || modules.includes(undefined)) return untyped(instance, ...args)
  if (name !== undefined && types.length === modules.length)
    return refuse(
      site,
      first!.span,
      unknownMember(name, '_js', publicNames(type)),
      instance,
      ...args,
    )
  return js`(void [${join([instance, js`${nameCode} satisfies string`, ...args])}], null as unknown)`
}
