import { canWrite, sameText } from '../../common/routing/path-pattern.js'
import { RouteList } from '../../common/routing/route-list.js'
import type { Route } from '../../common/routing/route.js'
import { didYouMean, type ControlContext, type Value } from '../../compiler/index.js'
import { refuseLive } from '../shared/server-only.js'

const lists = new WeakMap<object, RouteList | undefined>()

/** Nothing if the routes have an error, which is reported where they are declared. */
export function routesOf({ app: { pages, options } }: ControlContext): RouteList | undefined {
  if (!lists.has(pages)) {
    try {
      lists.set(pages, new RouteList(pages, options))
    } catch {
      lists.set(pages, undefined)
    }
  }
  return lists.get(pages)
}

/** The route that `RouteName` names, unless only a request can tell. */
export function routeNamed(RouteName: Value, context: ControlContext): Route | undefined {
  refuseLive('RouteName', RouteName, context)
  const routes = routesOf(context)
  if (RouteName.timing !== 'constant' || !routes) return undefined
  const name = String(RouteName.constant)
  const route = routes.find(name)
  if (route) return route

  const names = routes.entries.map(({ route }) => route.name)
  const hint = didYouMean(name, names, `The routes are ${names.join(', ')}.`)
  context.refuse('RouteName', `There is no route named \`${name}\`.`, hint)
  return undefined
}

export function checkCulture(route: Route, Culture: Value | undefined, context: ControlContext) {
  if (Culture?.timing !== 'constant') return
  const culture = String(Culture.constant)
  if (route.ownPattern(culture)) return
  context.refuse(
    'Culture',
    `The route ${route.name} has no pattern for the culture \`${culture}\`.`,
    route.cultures.length > 0
      ? `Its cultures are ${route.cultures.join(', ')}.`
      : "Give it a pattern for each culture in routes.add, as in { 'en-US': 'about', 'cs-CZ': 'o-nas' }.",
  )
}

export function checkParameters(
  route: Route,
  given: Readonly<Record<string, Value>>,
  context: ControlContext,
): void {
  const pattern = route.patterns[0]!
  const title = `The route ${route.name} (/${pattern.text})`
  const names = pattern.parameters.map(({ name }) => name)
  let isSound = true
  for (const [name, { timing, constant }] of Object.entries(given)) {
    const parameter = pattern.parameters.find((other) => sameText(other.name, name))
    const text = String(constant ?? '')
    if (!parameter) {
      const hint = didYouMean(name, names, `For the query string, write Query-${name}.`)
      context.refuse('Param', `${title} has no parameter \`${name}\`.`, hint)
      isSound = false
    } else if (timing === 'constant' && !canWrite(parameter, text)) {
      if (text === '' && pattern.canOmit(parameter)) continue
      const hint = 'Give a value that the pattern matches.'
      context.refuse('Param', `${title} does not take \`${text}\` for ${parameter.name}.`, hint)
    }
  }

  // A master or a control has no routes, and is checked again within each page.
  const own = routesOf(context)!.routesOf(context.app.view)
  if (!isSound || own.length === 0) return
  const available = own
    .flatMap(({ patterns }) => patterns)
    .flatMap(({ parameters, defaults }) => [
      ...parameters.map(({ name }) => name),
      ...Object.keys(defaults),
    ])
    .concat(Object.keys(given))
  for (const parameter of pattern.parameters) {
    const { name } = parameter
    if (pattern.canOmit(parameter) || available.some((other) => sameText(other, name))) continue
    context.refuse(
      'RouteName',
      `${title} needs \`${name}\`, and the address of ${context.app.view} has none to pass on.`,
      `Add Param-${name}={value: ...}.`,
    )
  }
}
