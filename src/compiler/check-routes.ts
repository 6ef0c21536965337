import type { BuildOptions } from '../common/build-options.js'
import { RouteList } from '../common/routing/route-list.js'
import type { View } from './2-resolve/view-tree.js'
import type { App } from './app/app.js'
import type { AppFacts } from './authoring/define-control.js'
import { invalidConfig } from './diagnostics/app.js'
import { reporter, type Diagnostic } from './diagnostics/diagnostic.js'
import { duplicateRoute } from './diagnostics/view.js'
import { isSupplied } from './supplement.js'

type Routed = Pick<View, 'file' | 'route'>

export const pagesOf = (views: readonly Routed[]): AppFacts['pages'] =>
  views.flatMap(({ file, route }) => (route ? { view: file.path, route: route.pattern } : []))

export function checkRoutes(
  views: readonly Routed[],
  options: BuildOptions,
  app: App,
  diagnostics: Diagnostic[],
): void {
  // Of two with one address, the app's own comes first, and so wins.
  reportSharedRoutes(
    views.filter(({ file }) => !isSupplied(app.supplement, file.path)),
    diagnostics,
  )
  // A view's own pattern has been reported at its @route.
  if (diagnostics.some(({ code }) => code === 'route_invalid')) return
  try {
    new RouteList(pagesOf(views), options)
  } catch (error) {
    diagnostics.push(app.diagnosticInConfig('routes', invalidConfig((error as Error).message)))
  }
}

function reportSharedRoutes(views: readonly Routed[], diagnostics: Diagnostic[]): void {
  const owners = new Map<string, string>()
  for (const { route, file } of views) {
    if (!route) continue
    const shape = route.pattern.toLowerCase().replace(/\{\w+/g, '{')
    const owner = owners.get(shape)
    if (owner) reporter(file, diagnostics)(route.span, duplicateRoute(route.pattern, owner))
    else owners.set(shape, file.path)
  }
}
