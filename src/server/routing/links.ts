import type { RequestContext } from '../request-context.js'

/** For `RouteLink`: a route's address, with a placeholder for each parameter in `open`. */
export function linkTemplate(
  context: RequestContext,
  name: string,
  culture: string | null | undefined,
  open: readonly string[],
): string {
  const route = context.application.routes.named(name)
  const path = route.pathFor(culture || context.culture, context.parameters, open)
  return context.request.baseUrl + path
}

/** For `AlternateCultureLinks`: a route's absolute address in a culture, unless that is the request's. */
export function alternateUrl(
  context: RequestContext,
  name: string | null | undefined,
  culture: string,
): string {
  const route = name ? context.application.routes.named(name) : context.match!.route
  const isCurrent = route.ownPattern(context.culture)?.culture === culture
  if (isCurrent || !route.cultures.includes(culture)) return ''
  if (!route.accepts(culture, context.parameters)) return ''
  const { protocol, host, baseUrl } = context.request
  return `${protocol}://${host}${baseUrl}${route.pathFor(culture, context.parameters)}`
}
