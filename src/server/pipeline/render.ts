import type { Locale } from '../../common/format/locale.js'
import { escapeHtml } from '../../common/html.js'
import { ASSET_PATH, PAGE_DATA_ID } from '../../common/protocol.js'
import type { PageState } from '../state/page-state.js'
import { rulesJson } from '../validation/browser-rules.js'
import type { Exchange } from './exchange.js'
import { PageResources } from './resources.js'

const localeJson = new WeakMap<Locale, string>()

export async function renderPage(
  viewModel: object,
  state: PageState,
  exchange: Exchange,
): Promise<string> {
  const { context, page, visitor } = exchange
  const { compiled } = page
  const maxDepth = context.application.limits.depth

  // Resources may wait and may change the state. After them, the HTML and the JSON show one moment.
  const resources = new PageResources(maxDepth)
  if (compiled.evaluate) await compiled.evaluate(viewModel, resources, exchange)
  const { json, stateId } = state.serialize(viewModel)

  const { locale, texts } = context
  if (!localeJson.has(locale)) localeJson.set(locale, JSON.stringify(locale))
  // Joined by hand, since most of it is JSON already. `PageData` describes the result.
  const data =
    `{"state":${json},"stateId":"${stateId}","shape":"${compiled.shape}",` +
    `"token":"${visitor.token}","maxDepth":${maxDepth},"locale":${localeJson.get(locale)},` +
    `"rules":${rulesJson(compiled.typesWithRules, texts)},"texts":${texts.ownJson},` +
    `"resources":${JSON.stringify(resources.sent)}}`

  const html = compiled.render(viewModel, resources, exchange, {
    head: scriptTags(resources.shown, exchange),
    data: `<script type="application/json" id="${PAGE_DATA_ID}">${inScript(data)}</script>`,
  })
  await exchange.completed('ViewModelSerialized')
  return html
}

/** Only `</script` ends a script element, and only `<!--` changes what that means. */
const inScript = (json: string): string => json.replace(/<(?=[/!])/g, '\\u003c')

/** The page's own script comes last: it starts the page, once the parts have registered. */
function scriptTags(shown: ReadonlySet<number>, { page, context }: Exchange): string {
  const base = escapeHtml(context.request.baseUrl) + ASSET_PATH
  const chunks = new Set<string>()
  let scripts = context.application.hosting.head?.(context.request) ?? ''
  for (const id of [...shown, 0]) {
    const files = page.files.scripts[id]
    for (const chunk of files?.chunks ?? []) chunks.add(chunk)
    for (const entry of files?.entries ?? []) {
      scripts += `<script type="module" src="${base}${entry}"></script>`
    }
  }
  for (const chunk of chunks) scripts += `<link rel="modulepreload" href="${base}${chunk}">`
  return scripts
}
