import { chooseCulture } from '../cultures/choose-culture.js'
import type { RequestContext } from '../request-context.js'
import type { RouteMatch } from './route-table.js'

/** A localised address settles the culture. Among cultures that share one, the visitor chooses. */
export async function settleCulture(context: RequestContext, match: RouteMatch): Promise<void> {
  const { cultures } = match
  if (cultures.length === 1) context.changeCurrentCulture(withRegion(cultures[0]!, context))
  await chooseCulture(context)
  if (cultures.length < 2 || context.isPostBack) return
  const chosen = match.route.ownPattern(context.culture)?.culture
  if (!chosen || !cultures.includes(chosen)) {
    context.changeCurrentCulture(withRegion(cultures[0]!, context))
  }
}

/** A pattern for `cs` stands for the app's `cs-CZ`. */
function withRegion(culture: string, { application: { cultures } }: RequestContext): string {
  if (cultures.includes(culture)) return culture
  return cultures.find((other) => other.startsWith(`${culture}-`)) ?? culture
}
