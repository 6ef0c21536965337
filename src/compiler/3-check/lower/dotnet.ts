import type { Call, Expression } from '../../1-parse/expression-tree.js'
import { byReader, js, type Code } from '../../code/code.js'
import { wrongArguments } from '../../diagnostics/binding.js'
import { mutation } from './built-in-calls.js'
import { dataSetMember } from './dotnet/data-sets.js'
import { codesOf, type DotNetMember, type DotNetMembers } from './dotnet/member.js'
import { DOTNET_STATICS, dotNetMembersOf } from './dotnet/table.js'
import { lower, refuse, typeOf, using, type Site } from './lowering.js'
import { computedOnServer } from './members.js'
import { findMember } from './names.js'
import type { Access, Receiver } from './receivers.js'

function tableFor({ global, type }: Receiver): DotNetMembers {
  if (global?.kind === 'builtIn') return DOTNET_STATICS[global.name] ?? {}
  return type ? dotNetMembersOf(type) : {}
}

export const dotNetNames = (receiver: Receiver): string[] => Object.keys(tableFor(receiver))

/** The app's own members come first. On a built-in type, .NET's spelling means .NET's behaviour. */
export function dotNetMember({ receiver, name }: Access): DotNetMember | undefined {
  const table = tableFor(receiver)
  if (!Object.hasOwn(table, name)) return receiver.type && dataSetMember(receiver.type, name)
  return receiver.type && findMember(receiver.type, name)?.origin === 'app'
    ? undefined
    : table[name]
}

export function lowerDotNet(
  member: DotNetMember,
  expression: Expression,
  access: Access,
  call: Call | undefined,
  site: Site,
): Code {
  const { receiver, name, span } = access
  const args = (call?.args ?? []).map((arg) => {
    const syntax = arg.kind === 'spread' ? arg.value : arg
    return { expression: syntax, code: lower(syntax, site), type: typeOf(syntax, site) }
  })
  const { callee, typeArguments = [] } = call ?? {}
  const use = { args, type: receiver.type, callee, typeArguments, site }
  const expected = unmetExpectation(member, call)
  const problem = expected ? wrongArguments(name, expected) : member.problemWith?.(use)
  if (problem) return refuse(site, span, problem, receiver.code, ...codesOf(use))

  const on = (target: Code): Code => js`(${member.lower(target, use)})`

  if (member.readsClock && site.kind === 'value') return computedOnServer(expression, on(''), site)
  if (receiver.global?.kind === 'builtIn' || member.takesNull) return on(receiver.code)

  const unlessNull = (target: Code) => js`(${target} == null ? undefined : ${on(target)})`
  const propagating = (target: Code): Code => {
    const guarded = using(site, { $self: target }, unlessNull('$self'))
    return receiver.type?.isNullable ? guarded : byReader({ checker: on(target), server: guarded })
  }
  return member.mutates ? mutation(access, propagating, site) : propagating(receiver.code)
}

function unmetExpectation({ arity, isAlsoProperty }: DotNetMember, call: Call | undefined) {
  if (!arity) return call && 'no parentheses'
  if (call?.args.some(({ kind }) => kind === 'spread')) return 'its arguments one by one'
  const [least, most] = arity
  const fits = call ? call.args.length >= least && call.args.length <= most : isAlsoProperty
  if (fits) return undefined
  const count =
    least === most ? `${least || 'no'}` : most > 9 ? `${least} or more` : `${least} to ${most}`
  return `${call ? '' : 'parentheses and '}${count} argument${count === '1' ? '' : 's'}`
}
