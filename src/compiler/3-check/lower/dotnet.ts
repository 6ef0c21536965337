import type { Call, Expression } from '../../1-parse/expression-tree.js'
import { byReader, js, type Code } from '../../code/code.js'
import { wrongArguments } from '../../diagnostics/binding.js'
import { mutation } from './built-in-calls.js'
import { lowerArguments } from './calls.js'
import type { DotNetMember, DotNetMembers } from './dotnet-member.js'
import { DOTNET_MEMBERS } from './dotnet-members.js'
import { DOTNET_STATICS } from './dotnet-statics.js'
import { refuse, typeOf, using, type Site } from './lowering.js'
import { computedOnServer } from './members.js'
import { findMember } from './names.js'
import type { Access, Receiver } from './receivers.js'

function tableFor({ global, type }: Receiver): DotNetMembers {
  if (global?.kind === 'builtIn') return DOTNET_STATICS[global.name] ?? {}
  if (!type || global) return {}
  return { ...(type.isNullable && DOTNET_MEMBERS.nullable), ...DOTNET_MEMBERS[type.category] }
}

export const dotNetNames = (receiver: Receiver): string[] => Object.keys(tableFor(receiver))

/** The app's own members come first. On a built-in type, .NET's spelling means .NET's behaviour. */
export function dotNetMember({ receiver, name }: Access): DotNetMember | undefined {
  const table = tableFor(receiver)
  if (!Object.hasOwn(table, name)) return undefined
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
  const args = call ? lowerArguments(call, site) : []
  const [least, most] = member.arity ?? [0, 0]
  if (
    call
      ? !member.arity || args.length < least || args.length > most
      : member.arity && !member.isAlsoProperty
  ) {
    const expected = member.arity
      ? `parentheses and ${least === most ? least : `${least} to ${most}`} argument(s)`
      : 'no parentheses'
    return refuse(site, span, wrongArguments(name, expected), receiver.code, ...args)
  }

  const syntax = call?.args.map((arg) => (arg.kind === 'spread' ? arg.value : arg)) ?? []
  const use = {
    args,
    syntax,
    type: receiver.type,
    types: syntax.map((arg) => typeOf(arg, site)),
    site,
  }
  const on = (target: Code): Code => js`(${member.lower(target, use)})`

  if (member.readsClock && site.kind === 'value') return computedOnServer(expression, on(''), site)
  if (receiver.global || member.takesNull) return on(receiver.code)

  const unlessNull = (target: Code) => js`(${target} == null ? undefined : ${on(target)})`
  const propagating = (target: Code): Code => {
    const guarded = using(site, { $self: target }, unlessNull('$self'))
    return receiver.type?.isNullable ? guarded : byReader({ checker: on(target), server: guarded })
  }
  return member.mutates ? mutation(access, propagating, site) : propagating(receiver.code)
}
