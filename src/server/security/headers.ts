import type { IncomingMessage, ServerResponse } from 'node:http'
import helmet from 'helmet'
import type { AppOptions } from '../app-options.js'
import type { CompiledPage } from '../compiled-page.js'

export type Headers = readonly (readonly [name: string, value: string])[]

type InlineContent = Pick<CompiledPage, 'inlineScripts' | 'inlineStyles' | 'hasStyleAttributes'> & {
  /** What other sites' resources need, by directive. */
  readonly externalSources?: Readonly<Record<string, readonly string[]>>
}

const SELF = "'self'"
const NONE = "'none'"

/** helmet's headers, taken once rather than through a dozen middleware calls per request. */
export function securityHeaders(options: AppOptions, page: InlineContent): Headers {
  const headers = new Map<string, string>()
  const recorder = {
    setHeader: (name: string, value: string) => headers.set(name.toLowerCase(), value),
    removeHeader() {},
  }
  const directives = policyFor(options, page)
  helmet({
    contentSecurityPolicy: { useDefaults: false, directives },
    xFrameOptions: directives['frame-ancestors']?.includes(NONE) ? { action: 'deny' } : false,
    // These depend on how the app is deployed, and do harm or raise warnings over plain HTTP.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
    // These speak to browsers and plug-ins that are gone.
    xDownloadOptions: false,
    xPermittedCrossDomainPolicies: false,
    xXssProtection: false,
  })({} as IncomingMessage, recorder as unknown as ServerResponse, (error) => {
    if (error) throw error
  })

  for (const [name, value] of Object.entries(options.headers ?? {})) {
    if (value === null) headers.delete(name.toLowerCase())
    else headers.set(name.toLowerCase(), value)
  }
  return [...headers]
}

function policyFor({ contentSecurityPolicy = {} }: AppOptions, page: InlineContent) {
  const policy: Record<string, readonly string[]> = {
    'default-src': [SELF],
    'script-src': [SELF, ...page.inlineScripts],
    'style-src': [SELF, ...page.inlineStyles],
    // A bound style differs by request, so no hash can cover it. An attribute has no selectors.
    ...(page.hasStyleAttributes && { 'style-src-attr': ["'unsafe-inline'"] }),
    'img-src': [SELF, 'data:', 'blob:'],
    'object-src': [NONE],
    'base-uri': [SELF],
    'form-action': [SELF],
    'frame-ancestors': [NONE],
  }
  const additions = [page.externalSources ?? {}, contentSecurityPolicy]
  for (const [directive, sources] of additions.flatMap((added) => Object.entries(added))) {
    const defaults = policy[directive] ?? (directive.endsWith('-src') ? [SELF] : [])
    // A browser ignores 'unsafe-inline' beside a hash, and 'none' beside anything.
    const isOverruled = (source: string) =>
      source === NONE || (source.startsWith("'sha") && sources.includes("'unsafe-inline'"))
    policy[directive] = sources.includes(NONE)
      ? [NONE]
      : [...new Set([...defaults.filter((source) => !isOverruled(source)), ...sources])]
  }
  return policy
}
