import type { ScriptOptions } from '../../common/script-options.js'
import { ownModule } from '../package-paths.js'
import { BUILT_IN_RESOURCES, withDependencies, type PageAsset } from '../scripts/named-resources.js'
import { requiredBy } from '../scripts/requirements.js'
import type { Page } from './page.js'

const PRELUDE: PageAsset = {
  kind: 'module',
  origin: 'file',
  source: ownModule('client/scripts/prelude.js'),
  dependencies: [],
}

/** What each fragment links, by its id. */
export function assetsOf(
  page: Page,
  ofPage: readonly (string | PageAsset)[],
  options: ScriptOptions,
): Map<number, PageAsset[]> {
  return new Map(
    page.fragments.flatMap(({ id, region }) => {
      const required = region ? requiredBy(region) : ofPage
      const assets = withDependencies(required, options)
      const needsGlobals =
        assets.some(({ kind }) => kind !== 'stylesheet') ||
        BUILT_IN_RESOURCES.some((name) => required.includes(name))
      return required.length > 0 ? [[id, needsGlobals ? [PRELUDE, ...assets] : assets]] : []
    }),
  )
}

/** What the page's policy has to allow for other sites' resources, by directive. */
export function externalSources(assets: readonly PageAsset[]): Record<string, string[]> {
  const sources: Record<string, string[]> = {}
  for (const { kind, source } of assets.filter(({ origin }) => origin === 'url')) {
    if (!URL.canParse(source)) continue
    const { origin, pathname } = new URL(source)
    // Only that one file: a public host has scripts that would undo the policy.
    const file = origin + pathname.replace(/[;,]/g, encodeURIComponent)
    const allowed =
      kind === 'stylesheet'
        ? { 'style-src': file, 'font-src': origin, 'img-src': origin }
        : { 'script-src': file }
    for (const [directive, address] of Object.entries(allowed))
      (sources[directive] ??= []).push(address)
  }
  return sources
}
