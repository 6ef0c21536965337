import { escapeHtml } from '../../common/html.js'
import type { Link, PageFiles } from '../../common/manifest.js'

/**
 * The tags for a page's stylesheets and scripts. Every script is deferred, so they run in this
 * order: the app's resources, the parts that were shown, and last the page's own, which starts it.
 *
 * @param base The address of the build's assets.
 */
export function pageLinks(
  { scripts: byPart }: PageFiles,
  shown: ReadonlySet<number>,
  base: string,
) {
  let styles = ''
  let scripts = ''
  const linked = new Set<string>()
  for (const id of [0, ...shown]) {
    for (const link of byPart[id]?.links ?? []) {
      if (linked.has(link.address)) continue
      linked.add(link.address)
      if (link.kind === 'stylesheet') styles += tagOf(link, base)
      else scripts += tagOf(link, base)
    }
  }

  const chunks = new Set<string>()
  for (const id of [...shown, 0]) {
    for (const chunk of byPart[id]?.chunks ?? []) chunks.add(chunk)
    for (const entry of byPart[id]?.entries ?? []) {
      scripts += `<script type="module" src="${base}${entry}"></script>`
    }
  }
  for (const chunk of chunks) scripts += `<link rel="modulepreload" href="${base}${chunk}">`
  return { styles, scripts }
}

function tagOf({ kind, address, isExternal, integrity }: Link, base: string): string {
  const url = isExternal ? escapeHtml(address) : base + address
  const check = integrity ? ` integrity="${escapeHtml(integrity)}" crossorigin="anonymous"` : ''
  return kind === 'stylesheet'
    ? `<link rel="stylesheet" href="${url}"${check}>`
    : `<script ${kind === 'module' ? 'type="module"' : 'defer'} src="${url}"${check}></script>`
}
