import type { Call, Expression } from '../../1-parse/expression-tree.js'
import { nodesIn } from '../../2-resolve/syntax-trees.js'
import { arrayCode, byReader, js, literal, type Code, type ModuleExport } from '../../code/code.js'
import { dot, own, watchedDeeply } from '../../code/runtime.js'
import {
  cannotWait,
  hasSideEffect,
  unknownMember,
  wrongArguments,
} from '../../diagnostics/binding.js'
import { browserOnly } from '../../diagnostics/scripts.js'
import { awaited } from './awaiting.js'
import { inBrowser, noteBrowserOnly } from './browser-only.js'
import { argumentList, lowerArguments, returned } from './calls.js'
import { lowerFirst } from '../../../common/strings.js'
import { lower, refuse, runsInBrowser, typeOf, untyped, type Site } from './lowering.js'
import { isMemberOf } from './module-calls.js'
import { findMember } from './names.js'

const runtime = (name: string) => own('client/scripts/rest', name)

/** The client that a name, or a chain of members, starts with. */
function clientOf(expression: Expression, site: Site): ModuleExport | undefined {
  if (expression.kind === 'member') return clientOf(expression.object, site)
  const isFree = expression.kind === 'name' && !site.locals.has(expression.name)
  return isFree ? site.round.view.restClients.get(expression.name) : undefined
}

/** Tells a call from all others in the page. */
const idOf = ({ span }: Expression, { round, binding }: Site): string =>
  literal(`${round.view.bindings.indexOf(binding)}:${span.start}:${span.end}`)

/** A call of a REST client or a member of `_api`, or nothing for any other expression. */
export function lowerRestCall(expression: Expression, site: Site): Code | undefined {
  const call = expression.kind === 'call' ? expression : undefined
  const callee = call?.callee ?? expression
  const client = clientOf(callee, site)
  if (!client && !isMemberOf('_api', callee, site)) return undefined
  if (!runsInBrowser(site))
    return refuse(site, callee.span, browserOnly(client ? 'A REST client' : '`_api`'))
  if (!client)
    return callee.kind === 'member' ? lowerApiMember(callee.name, expression, site) : undefined
  if (!call)
    return refuse(
      site,
      callee.span,
      wrongArguments('A REST client', 'a call of one of its methods'),
    )
  if (site.isInLambda) return refuse(site, call.span, cannotWait())

  noteBrowserOnly(site)
  const { code: method, path } = methodOf(callee, client, site)
  const args = lowerArguments(call, site)
  const checked = returned(call, js`${method}${argumentList(call, args, site)}`)
  const send = js`($values) => ${method}(...$values)`
  if (site.kind === 'staticCommand') {
    const sent = js`${runtime('callOnce')}(${send}, ${arrayCode(args)})`
    return awaited(inBrowser(checked, sent), call.span, site)
  }
  const values = watchedDeeply(arrayCode(args))
  return inBrowser(
    js`${runtime('checkedResult')}(${checked})`,
    js`${runtime('resultOf')}($s, ${idOf(call, site)}, ${literal(path)}, ${send}, ${values})`,
  )
}

function methodOf(
  callee: Expression,
  client: ModuleExport,
  site: Site,
): { code: Code; path: string } {
  if (callee.kind !== 'member')
    return {
      code: (dialect) => dialect.imported(client),
      path: callee.kind === 'name' ? callee.name : '',
    }
  const owner = methodOf(callee.object, client, site)
  const type = typeOf(callee.object, site)
  const name = (type && findMember(type, callee.name)?.name) ?? callee.name
  const marked = { key: callee.object, span: callee.object.span, code: owner.code }
  return { code: js`${marked}?.${dot(name)}`, path: `${owner.path}.${name}` }
}

const API: Readonly<Record<string, readonly [count: number, usage: string]>> = {
  RefreshOnChange: [2, "a REST client's call and the value to follow, in a value binding"],
  RefreshOnEvent: [2, "a REST client's call and the name of an event, in a value binding"],
  PushEvent: [1, 'the name of an event, in a static command'],
  IsLoading: [1, "a REST client's call, in a value binding; without parentheses it means any call"],
}

function lowerApiMember(written: string, expression: Expression, site: Site): Code {
  const name = Object.keys(API).find((known) => lowerFirst(known) === lowerFirst(written))
  const { span } = expression
  if (!name) return refuse(site, span, unknownMember(written, '_api', Object.keys(API)))
  if (name === 'IsLoading' && expression.kind !== 'call')
    return byReader({
      checker: 'Boolean()',
      server: 'false',
      browser: js`${runtime('isAnyLoading')}()`,
    })

  const [count, usage] = API[name]!
  const args =
    expression.kind === 'call' ? expression.args.filter((arg) => arg.kind !== 'spread') : []
  const hasCall = nodesIn<Call>(args[0], ['call']).some(({ callee }) => clientOf(callee, site))
  const fits = name === 'PushEvent' || (hasCall && site.kind === 'value')
  if (args.length !== count || !fits)
    return refuse(site, span, wrongArguments(`_api.${name}`, usage))

  const [first = untyped(), second = untyped()] = args.map((arg) => lower(arg, site))
  const helper = runtime(lowerFirst(name))
  switch (name) {
    case 'PushEvent':
      return site.kind === 'value'
        ? refuse(site, span, hasSideEffect('`_api.PushEvent`'))
        : js`${helper}(${first})`
    case 'IsLoading':
      // The browser starts the call as it adopts the page, so the first HTML shows it loading.
      return byReader({
        checker: js`Boolean(${first})`,
        server: 'true',
        browser: js`${helper}(() => ${first})`,
      })
    case 'RefreshOnEvent':
      return inBrowser(
        js`(void (${second} satisfies string), ${first})`,
        js`${helper}(() => ${first}, ${second})`,
      )
    default:
      return inBrowser(
        js`(void ${second}, ${first})`,
        js`${helper}($s, ${idOf(expression, site)}, () => ${first}, ${watchedDeeply(second)})`,
      )
  }
}
