import type { Call, Member } from '../../1-parse/expression-tree.js'
import {
  methodOf,
  propertyOf,
  type ControlProperty,
  type ControlUse,
} from '../../2-resolve/control-use.js'
import { arrayCode, byReader, join, js, literal, objectCode, type Code } from '../../code/code.js'
import { own } from '../../code/runtime.js'
import { hasSideEffect, serverOnly } from '../../diagnostics/binding.js'
import { invalidValue } from '../../diagnostics/view.js'
import type { Span } from '../../source-file.js'
import { awaited } from './awaiting.js'
import { lowerArguments, returned } from './calls.js'
import { dataOf } from './context-variables.js'
import {
  inherit,
  isCommandBinding,
  lowerControlMember,
  placeGiven,
  placeOfControlMember,
  readGiven,
  readProperty,
  typedAs,
} from './control-members.js'
import { guarded } from './guarded.js'
import { isCommand, refuse, runsInBrowser, type Site } from './lowering.js'

/** `_control.Save(item)`: a command that the control was given, or a method of its `@baseType`. */
export function lowerControlCall(call: Call, use: ControlUse, site: Site): Code {
  const callee = call.callee as Member
  const args = lowerArguments(call, site)
  const property = propertyOf(use, callee.name)
  const method = methodOf(use, callee.name)
  if (method && !property) return lowerMethodCall(call, method.name, args, use, site)

  const { binding, declaration } = property ?? {}
  if (!property || !binding || !isCommandBinding(binding)) {
    const value = lowerControlMember(callee, use, site)
    return returned(
      call,
      byReader({ checker: js`${value}!(${join(args)})`, server: js`${value}?.(${join(args)})` }),
    )
  }

  const checker = declaration
    ? js`${typedAs(property, site)}!(${join(args)})`
    : js`(void ${arrayCode(args)}, ${typedAs(property, site)})`
  if (!isCommand(site)) return refuse(site, callee.span, hasSideEffect('A command'), checker)
  if (site.kind === 'command' && binding.kind === 'staticCommand')
    return refuse(site, callee.span, invalidValue('This property', '{staticCommand: ...}'), checker)
  const source = site.round.lowered.get(binding)!
  inherit(binding, source, site)
  const server = use.frame
    ? js`${dataOf(use.frame, call.span, site)}.${property.name}?.(${join(args)})`
    : js`(${commandFunction(property, site)})(${join(args)})`
  const code = returned(call, byReader({ checker, server }))
  return source.isAsync || binding.kind === 'command' ? awaited(code, call.span, site) : code
}

/** From the browser, a command is a postback that takes arguments. */
function commandFunction({ binding }: ControlProperty, site: Site): Code {
  const { code, isAsync } = site.round.lowered.get(binding!)!
  const direct = js`${isAsync ? 'async ' : ''}(...$args) => ${code}`
  return binding!.kind === 'command'
    ? byReader({
        server: direct,
        browser: (dialect) => js`(...$args) => ${dialect.postBack(binding!, '$args')}`,
      })
    : byReader({ server: 'undefined', browser: direct })
}

/** The class is built for the one call, and what it changes is written back to the bindings. */
function lowerMethodCall(
  call: Call,
  name: string,
  args: readonly Code[],
  use: ControlUse,
  site: Site,
): Code {
  const { span } = call.callee
  const instance: Code = (dialect) => dialect.service(use.base!.declaration)
  const checker = returned(call, js`${instance}.${name}(${join(args)})`)
  if (runsInBrowser(site)) return refuse(site, span, serverOnly(`The method \`${name}\``), checker)

  const members = use.base!.info.instanceType
  const given = [...use.properties.values()].flatMap((property): [string, Code][] => {
    if (!members.member(property.name) || !property.binding) return []
    return [[property.name, arrayCode(valueAndPlace(property, use, call.callee as Member, site))]]
  })
  if (members.member('dataContext'))
    given.push(['dataContext', js`[${dataOf(site.binding.unit.root, span, site)}]`])
  const run = js`async ($control) => ${guarded('$control', name, site, true)}.${name}(${join(args)})`
  const server = js`${own('common/expressions/code-behind', 'callControl')}(${instance}, ${objectCode(Object.fromEntries(given))}, ${run})`
  return awaited(byReader({ checker, server }), call.span, site)
}

function valueAndPlace(property: ControlProperty, use: ControlUse, at: Member, site: Site): Code[] {
  if (isCommandBinding(property.binding)) {
    inherit(property.binding!, site.round.lowered.get(property.binding!)!, site)
    return [
      use.frame
        ? js`${dataOf(use.frame, at.span, site)}.${property.name}`
        : commandFunction(property, site),
    ]
  }
  const place = placeOfControlMember({ ...at, name: property.name }, use, site)
  return [readProperty(property, use, at.span, site), ...(place ? [place.code] : [])]
}

/** A recursive control's properties as one object. Its getters keep each of them live. */
export function lowerPassed(use: ControlUse, span: Span, outer: Site): Code {
  // A getter cannot wait, and says nothing about where the object itself comes from.
  const site = {
    ...outer,
    isInLambda: true,
    provenance: { members: new Set<string>(), isPosted: true },
  }
  const members = [...use.properties.values()].flatMap((property): Code[] => {
    const { name, binding, declaration } = property
    if (!binding && !declaration) return []
    if (isCommandBinding(binding)) {
      inherit(binding!, site.round.lowered.get(binding!)!, site)
      return [js`${name}: ${commandFunction(property, site)}`]
    }
    const place = placeGiven(property, use, span, site)
    return [
      js`get ${name}() { return ${readGiven(property, use, span, site)} }`,
      js`get ${literal(`${name} place`)}() { return [${place?.code ?? 'null, 0'}] }`,
    ]
  })
  return byReader({ checker: '({ isPassed: true })', server: js`({ ${join(members)} })` })
}
