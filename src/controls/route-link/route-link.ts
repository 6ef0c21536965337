import {
  compute,
  defineControl,
  element,
  inBrowser,
  json,
  objectOf,
  onServer,
  prop,
  Value,
  when,
} from '../../compiler/index.js'
import { refuseLive } from '../shared/server-only.js'
import { TEXT_PROPS, textOrContent } from '../shared/text.js'
import { checkCulture, checkParameters, routeNamed, routesOf } from './known-routes.js'

const LINKS = new URL('../../server/routing/links.js', import.meta.url)
const linkTemplate = inBrowser(LINKS, 'linkTemplate')
const alternateUrl = inBrowser(LINKS, 'alternateUrl')
const linkUrl = inBrowser(new URL('../../common/routing/link-url.js', import.meta.url), 'linkUrl')

const NOTHING = Value.of(null)

const onlyOnServer = (value: Value | undefined): Value =>
  value && value.timing !== 'value' ? value : NOTHING

const asTexts = (values: Readonly<Record<string, Value>>, rename: (name: string) => string) =>
  objectOf(
    Object.fromEntries(
      Object.entries(values).map(([name, value]) => [rename(name), value.toInvariantText()]),
    ),
  )

/** A link to a route, checked when the view is compiled. Renders `<a href>`, which follows bound values. */
export const RouteLink = defineControl({
  props: {
    /** A name from `routes` in the config, or a view's path, as in `orders/detail`. Not a value binding. */
    RouteName: prop.value('text', { required: true }),
    /** Route parameters, as in `Param-id`. Others come from this request, then from the route's defaults. */
    Param: prop.group('Param-', prop.value('text')),
    /** The query string, as in `Query-page`. Null and empty values are left out. */
    Query: prop.group('Query-', prop.value('text')),
    /** Appended to the path as it is, as in `#totals`. */
    UrlSuffix: prop.value('text'),
    /** Picks the address of a localised route. The default is the request's. Not a value binding. */
    Culture: prop.value('text'),
    ...TEXT_PROPS,
    /** While this is false, the link has no `href`. */
    Enabled: prop.value('boolean', { default: true }),
  },
  render(props, context) {
    const { RouteName, Param, Query, UrlSuffix, Culture, Enabled } = props
    refuseLive('Culture', Culture, context)
    const route = routeNamed(RouteName, context)
    if (route) {
      checkCulture(route, Culture, context)
      checkParameters(route, Param, context)
    }

    const target = [onlyOnServer(RouteName), onlyOnServer(Culture), json(Object.keys(Param))]
    const href = compute(
      linkUrl,
      'string',
      onServer(linkTemplate, 'string', ...target),
      asTexts(Param, (name) => name.toLowerCase()),
      asTexts(Query, (name) => name),
      UrlSuffix?.toInvariantText() ?? NOTHING,
      Enabled,
    )
    return element(
      'a',
      {
        href,
        'data-spa': true,
        disabled: Enabled.not(),
        // Without `href`, an `a` is no link to a screen reader.
        role: Enabled.choose(null, 'link'),
        'aria-disabled': Enabled.choose(null, 'true'),
      },
      textOrContent(props, context),
    )
  },
})

/** For the `head`: a `<link rel="alternate" hreflang>` to each other culture of a localised route. */
export const AlternateCultureLinks = defineControl({
  props: {
    /** The default is the route of this request. Not a value binding. */
    RouteName: prop.value('text'),
  },
  render({ RouteName }, context) {
    const route = RouteName && routeNamed(RouteName, context)
    if (route) checkParameters(route, {}, context)
    const candidates = route ? [route] : routesOf(context)?.entries.map(({ route }) => route)

    return [...new Set(candidates?.flatMap(({ cultures }) => cultures))].map((culture) => {
      const href = onServer(alternateUrl, 'string', onlyOnServer(RouteName), Value.of(culture))
      return when(href, element('link', { rel: 'alternate', hreflang: culture, href }))
    })
  },
})
