import type { Member, Name } from '../../1-parse/expression-tree.js'
import { ancestorsOf, type BoundBinding, type Scope } from '../../2-resolve/view-tree.js'
import { byReader, js, type Code } from '../../code/code.js'
import { own } from '../../code/runtime.js'
import {
  browserOnlyScope,
  noSuchContext,
  serverOnly,
  unknownMember,
} from '../../diagnostics/binding.js'
import type { Span } from '../../source-file.js'
import { lowerFirst } from '../../../common/strings.js'
import { refuse, runsInBrowser, type Site } from './lowering.js'

const UNAVAILABLE: Readonly<Record<string, string>> = {
  _control: 'a markup control around it, and one of its properties, as in _control.Title',
  _js: 'a @js module',
  _api: 'a registered REST client',
  _dataPager: 'an AppendableDataPager around it',
  _page: 'a member, as in _page.IsPostbackRunning',
  _collection: 'a member, as in _collection.IsFirst',
}

/** A recursive control's properties are a data context to the compiler only. */
const visibleScopes = (scope: Scope): Scope[] =>
  ancestorsOf(scope).filter(({ source }) => !source?.usage.passes)

/** How many levels up a name such as `_parent2` points, if it is such a name. */
function levelsUp(name: string, { scope, unit }: BoundBinding): number | undefined {
  if (name === '_this') return 0
  if (name === '_root') return visibleScopes(scope).indexOf(unit.root)
  const match = /^_parent(\d*)$/.exec(name)
  return match ? Number(match[1] || 1) : undefined
}

export function scopeNamed(name: string, site: Site): Scope | undefined {
  const visible = visibleScopes(site.binding.scope)
  return site.locals.has(name) ? undefined : visible[levelsUp(name, site.binding) ?? -1]
}

export function lowerContextVariable({ name, span }: Name, site: Site): Code | undefined {
  const scope = scopeNamed(name, site)
  if (scope) return dataOf(scope, span, site)
  if (levelsUp(name, site.binding) !== undefined) {
    return refuse(
      site,
      span,
      noSuchContext(name, 'that many DataContexts or item templates around it'),
    )
  }
  if (name === '_index') return indexOfItem(name, span, site)
  if (name === '_user') {
    if (runsInBrowser(site)) return refuse(site, span, serverOnly('`_user`'))
    return (dialect) =>
      js`${own('server/security/principal', 'principalOf')}(${dialect.requestContext})`
  }
  const needs = Object.hasOwn(UNAVAILABLE, name) && UNAVAILABLE[name]
  return needs ? refuse(site, span, noSuchContext(name, needs)) : undefined
}

export function dataOf(scope: Scope, span: Span, site: Site): Code {
  const source = scope.source && site.round.lowered.get(scope.source)?.provenance
  if (source) {
    site.provenance.isPosted &&= source.isPosted
    if (!site.isInLambda) site.provenance.frozenBecause ??= source.frozenBecause
  }
  return reaching(scope, span, site, (dialect) => dialect.data(scope))
}

function indexOfItem(name: string, span: Span, site: Site): Code {
  const scope = ancestorsOf(site.binding.scope).find(({ kind }) => kind === 'item')
  if (!scope) return refuse(site, span, noSuchContext(name, 'an item template around it'))
  return reaching(scope, span, site, (dialect) => dialect.index(scope))
}

/** The browser has no server-only scope, and a resource cannot follow the browser's rows. */
export function reaching(scope: Scope, span: Span, site: Site, code: Code): Code {
  site.tally.scopes.add(scope)
  if (runsInBrowser(site) && scope.source?.kind === 'resource') {
    return refuse(site, span, serverOnly('A data context that comes from a resource binding'))
  }
  const isInBrowserList = ancestorsOf(scope).some(
    ({ kind, source }) => source?.kind === 'value' && (kind === 'item' || source.usage.passes),
  )
  return site.kind === 'resource' && isInBrowserList ? refuse(site, span, browserOnlyScope()) : code
}

const COLLECTION: Readonly<Record<string, (index: Code) => Code>> = {
  index: (index) => index,
  isFirst: (index) => js`(${index} === 0)`,
  isOdd: (index) => js`(${index} % 2 === 1)`,
  isEven: (index) => js`(${index} % 2 === 0)`,
}

const onServer = (value: boolean): Code =>
  byReader({ checker: 'Boolean()', server: `${value}`, browser: `${!value}` })

const PAGE: Readonly<Record<string, Code>> = {
  isPostbackRunning: byReader({
    checker: 'Boolean()',
    server: 'false',
    browser: js`${own('client/commands/queue', 'isPostBackRunning')}()`,
  }),
  isOnline: byReader({
    checker: 'Boolean()',
    server: 'true',
    browser: js`${own('client/live/online', 'isOnline')}()`,
  }),
  isDirty: byReader({
    checker: 'Boolean()',
    server: 'false',
    browser: js`${own('client/edits/dirty', 'isDirty')}()`,
  }),
  evaluatingOnServer: onServer(true),
  evaluatingOnClient: onServer(false),
}

export const CONTEXT_MEMBERS: Readonly<Record<string, readonly string[]>> = {
  _page: Object.keys(PAGE),
  _collection: Object.keys(COLLECTION),
}

/** The members of `_page` and `_collection`, which are no objects of their own. */
export function lowerContextMember(
  { object, name, nameSpan }: Member,
  site: Site,
): Code | undefined {
  const owner = object.kind === 'name' ? object.name : ''
  if (owner !== '_page' && owner !== '_collection') return undefined
  const members = owner === '_page' ? PAGE : COLLECTION
  const key = lowerFirst(name)
  if (!Object.hasOwn(members, key))
    return refuse(site, nameSpan, unknownMember(name, owner, Object.keys(members)))
  return owner === '_page' ? PAGE[key] : COLLECTION[key]!(indexOfItem(owner, object.span, site))
}

export const CONTEXT_VARIABLE =
  /^_(this|root|parent\d*|index|collection|page|user|control|js|api|dataPager)$/
