import {
  arrayCode,
  join,
  js,
  literal,
  objectCode,
  ownResource,
  print,
  type Code,
  type ServerCall,
} from '../code/code.js'
import { ORIGIN_END, originStart, withoutOrigins } from '../code/origins.js'
import { dot, own } from '../code/runtime.js'
import { protectedInCall } from '../diagnostics/app.js'
import { sanitizing } from '../rich-text/models.js'
import { textOf, type Span } from '../source-file.js'
import { objectsIn, type Model } from '../state/model.js'
import { serverDialect } from './dialects.js'
import { shortHash } from './hash.js'
import type { Page, Position } from './page.js'
import { contextOf, guardsOf, serverBranchesAt } from './server-conditions.js'
import { typeHash } from './type-hash.js'

/** Enters a static command's call in the server's table, and gives the browser's code for it. */
export function declareCall(call: ServerCall, position: Position): Code {
  const { page, fragment } = position
  const travelling = call.args.filter(({ isService }) => !isService)
  const args: Model = {
    kind: 'tuple',
    items: travelling.map(({ parameter }) => {
      const name = `The parameter \`${parameter?.name}\``
      const model = page.models.value(parameter?.type, call.span, name, false)
      return sanitizing(model, parameter, page.round)
    }),
  }
  const result =
    call.result?.category === 'nothing'
      ? undefined
      : page.models.value(call.result, call.span, `The result of \`${call.name}\``)
  refuseProtected(result ? [args, result] : [args], call.span, page)

  const branches = serverBranchesAt(position)
  const passed = call.args.map((arg) =>
    arg.isService ? arg.code : `$args[${travelling.indexOf(arg)}]`,
  )
  const invocation = print(js`$receiver?.${dot(call.name)}(${join(passed)})`, serverDialect(page))
  const receiver = print(js`($r) => ${call.receiver}`, serverDialect(page))
  // The name in the app's bundle depends on where the app is built.
  const portable = withoutOrigins(receiver + invocation).replace(/(\$app\.\w+)_\w+/g, '$1')
  const { file } = page.round.view
  const text = textOf(file, call.span)
  const id = shortHash(
    file.path,
    text,
    portable,
    call.signature,
    typeHash(args, page),
    typeHash(result, page),
    contextOf(branches, page),
  )

  const located = (code: string) => [originStart(call.origin), code, ORIGIN_END]
  const entry = objectCode({
    args: page.types.codeOf(args),
    names: literal(travelling.map(({ parameter }) => parameter?.name)),
    result: result && page.types.codeOf(result),
    needsGrant: literal(branches.length > 0),
    guards: guardsOf(branches, page),
    method: literal(call.name),
    receiver: located(receiver),
    // Waiting keeps this frame in the stack of a method that fails later.
    invoke: located(`async ($receiver, $args, $r) => await ${invocation}`),
  })
  page.calls.set(id, print(entry, serverDialect(page)))
  const positions = travelling.map((arg) => call.args.indexOf(arg))
  page.inspection?.noteCommand(call.span, { id, text, positions })

  const site = objectCode({
    id: literal(id),
    args: fragment.types.codeOf(args),
    result: result && fragment.types.codeOf(result),
    grant: branches.length > 0 ? ownResource(`$r.grant(${literal(id)})`) : undefined,
  })
  const places = travelling.map(({ place }) => (place ? js`[${place}]` : 'undefined'))
  const values = travelling.map(({ code }) => code)
  return js`${own('client/commands/static-command', 'callServer')}(${site}, ${arrayCode(values)}, ${arrayCode(places)})`
}

export function refuseProtected(models: readonly Model[], span: Span, page: Page): void {
  for (const type of models.flatMap((model) => [...objectsIn(model)])) {
    const member = type.members.find(({ protection }) => protection)
    if (member) page.round.report(span, protectedInCall(`\`${type.name}.${member.name}\``))
  }
}
