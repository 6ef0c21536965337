import type { Response } from 'express'
import { SPA_HEADER, type SpaData } from '../common/spa.js'
import type { Page } from './page.js'
import { digestOf } from './security/digest.js'

const POLICY = 'content-security-policy'

const hash = (...parts: unknown[]): string => digestOf(JSON.stringify(parts), 16)

/** A document keeps its first page's policy, so pages that can share one get the same policy. */
export function groupSpaPages(pages: readonly Page[]): void {
  const keyOf = ({ compiled }: Page) => compiled.spa?.placeholders
  for (const key of new Set(pages.flatMap((page) => keyOf(page) ?? []))) {
    const group = pages.filter((page) => keyOf(page) === key)
    const policy = unionOf(group.flatMap(({ headers }) => new Map(headers).get(POLICY) ?? []))
    // After a deploy, the scripts that a document has loaded may not work with the new ones.
    const build = hash(
      key,
      group.map(({ files }) => files),
    )
    for (const page of group) {
      page.headers = page.headers.map(([name, value]) => [name, name === POLICY ? policy : value])
      page.spaGroup = build
    }
  }
}

function unionOf(policies: readonly string[]): string {
  if (new Set(policies).size <= 1) return policies[0] ?? ''
  const directives = new Map<string, Set<string>>()
  for (const directive of policies.flatMap((policy) => policy.split(';'))) {
    const [name, ...sources] = directive.trim().split(/\s+/) as [string, ...string[]]
    directives.set(name, new Set([...(directives.get(name) ?? []), ...sources]))
  }
  return [...directives].map(([name, sources]) => [name, ...sources].join(' ')).join(';')
}

/** Sets the header, and gives the member for the page's data. The app may have changed the policy. */
export function announceSpa({ compiled, spaGroup }: Page, response: Response): string {
  if (!compiled.spa) return ''
  const data: SpaData = {
    group: hash(spaGroup, response.getHeader(POLICY)),
    view: compiled.spa.view,
  }
  if (!response.headersSent) response.setHeader(SPA_HEADER, data.group)
  return `"spa":${JSON.stringify(data)},`
}
