import type { Locale } from '../../common/format/locale.js'
import { escapeHtml } from '../../common/html.js'
import { ASSET_PATH, PAGE_DATA_ID } from '../../common/protocol.js'
import { remembered } from '../../common/remembered.js'
import { editionOf } from '../edition.js'
import { digestOf } from '../security/digest.js'
import { announceSpa } from '../spa.js'
import { concealed } from '../state/concealed.js'
import type { PageState } from '../state/page-state.js'
import { rulesJson } from '../validation/browser-rules.js'
import type { Exchange } from './exchange.js'
import { pageLinks } from './page-links.js'
import { PageResources } from './resources.js'

const localesAsJson = new WeakMap<Locale, string>()

export async function renderPage(
  viewModel: object,
  state: PageState,
  exchange: Exchange,
): Promise<string> {
  const { context, page, visitor } = exchange
  const { compiled } = page
  const maxDepth = context.application.limits.depth

  // Resources may wait and may change the state. After them, the HTML and the JSON show one moment.
  const resources = new PageResources(context)
  if (compiled.evaluate) await compiled.evaluate(viewModel, resources, exchange)
  const { json, stateId } = state.serialize(viewModel)

  const { locale, texts } = context
  const localeJson = remembered(localesAsJson, locale, () => JSON.stringify(locale))
  // Not signed, so it outlasts a change of secret. The browser's random id in it makes it unreadable.
  const owner = digestOf(visitor.owner, 22)

  // Joined by hand, since most of it is JSON already. `PageData` describes the result.
  const data =
    `{"state":${json},"stateId":"${stateId}","shape":"${compiled.shape}",` +
    `"token":"${visitor.token}","maxDepth":${maxDepth},"locale":${localeJson},` +
    `"owner":"${owner}",` +
    (compiled.hasUpdatedParts
      ? `"edition":${JSON.stringify(editionOf(page, resources.shown))},`
      : '') +
    `"rules":${rulesJson(compiled.typesWithRules, texts)},"texts":${texts.ownJson},` +
    `${announceSpa(page, context.response)}"resources":${JSON.stringify(resources.sent)}}`

  const base = escapeHtml(context.request.baseUrl) + ASSET_PATH
  const { styles, scripts } = pageLinks(page.files, resources.shown, base)
  const shown = concealed(compiled.state, viewModel, context.user)
  const html = compiled.render(shown, resources, exchange, {
    styles,
    head: (context.application.hosting.head?.(context.request) ?? '') + scripts,
    data: `<script type="application/json" id="${PAGE_DATA_ID}">${inScript(data)}</script>`,
  })
  await exchange.completed('ViewModelSerialized')
  return html
}

/** Only `</script` ends a script element, and only `<!--` changes what that means. */
const inScript = (json: string): string =>
  json.includes('</') || json.includes('<!') ? json.replace(/<(?=[/!])/g, '\\u003c') : json
