import type { Call } from '../../1-parse/expression-tree.js'
import { byReader, js, type Code, type ServerCall } from '../../code/code.js'
import { dot } from '../../code/runtime.js'
import { notAllowedInStaticCommand, spreadInServerCall } from '../../diagnostics/binding.js'
import { noteArgument } from '../../rich-text/arguments.js'
import type { MemberInfo } from '../../typescript/member-info.js'
import { awaited } from './awaiting.js'
import { argumentList, lowerArgument, parameterAt, returned } from './calls.js'
import { originOf, quietly, refuse, typeOf, type Site } from './lowering.js'
import { placeOf } from './places.js'
import { meaningOfExpression, receiverOf, type Access } from './receivers.js'

/** A static command's call of a static method or of a service's method. Only its arguments travel. */
export function lowerServerCall(
  call: Call,
  { receiver, span }: Access,
  method: MemberInfo,
  site: Site,
): Code {
  const args = call.args.map((arg, index) => {
    const parameter = parameterAt(index, call, site)
    if (arg.kind === 'spread') site.round.report(arg.span, spreadInServerCall())

    if (arg.kind === 'name' && meaningOfExpression(arg, 'value', site)?.kind === 'service') {
      return { code: receiverOf(arg, 'value', site).code, parameter, isService: true }
    }
    noteArgument(arg, parameter, quietly(site))
    const place = arg.kind === 'spread' ? undefined : placeOf(arg, quietly(site))?.code
    return { code: lowerArgument(arg, parameter?.type, site), parameter, isService: false, place }
  })

  const list = argumentList(
    call,
    args.map(({ code }) => code),
    site,
  )
  const direct = returned(call, js`${receiver.code}?.${dot(method.name)}${list}`)
  if (!method.marks.includes('allowStaticCommand')) {
    return refuse(site, span, notAllowedInStaticCommand(method.name), direct)
  }

  const serverCall: ServerCall = {
    name: method.name,
    signature: method.type.text,
    span: call.span,
    origin: originOf(call),
    receiver: receiver.code,
    args,
    result: typeOf(call, site),
  }
  const code = byReader({ server: direct, browser: (dialect) => dialect.serverCall(serverCall) })
  return awaited(code, call.span, site)
}
