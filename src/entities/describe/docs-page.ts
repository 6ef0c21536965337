/** Swagger UI, from files that ship with Dotwire. */
import { readFile } from 'node:fs/promises'
import { escapeHtml } from '../../common/html.js'
import type { RequestContext } from '../../server/request-context.js'
import { securityHeaders } from '../../server/security/headers.js'
import type { Model } from '../model/model.js'

const ASSETS = ['swagger-ui.css', 'swagger-ui-bundle.js', 'docs.client.js']

export const isDocsAsset = (name: string): boolean => ASSETS.includes(name)

export const titleOf = (model: Model): string => model.name ?? 'API'

export function sendDocsPage(context: RequestContext, model: Model): void {
  const { application, request, response } = context
  const nothingInline = { inlineScripts: [], inlineStyles: [], hasStyleAttributes: false }
  for (const [name, value] of securityHeaders(application.options, nothingInline))
    response.setHeader(name, value)
  const api = escapeHtml(`${request.baseUrl}/api`)
  response.set('Cache-Control', 'no-cache').type('html').send(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(titleOf(model))}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${api}/docs/swagger-ui.css">
<script defer src="${api}/docs/swagger-ui-bundle.js"></script>
<script type="module" src="${api}/docs/docs.client.js"></script>
</head>
<body>
<main data-document="${api}/openapi.json"></main>
<noscript><a href="${api}/openapi.json">The OpenAPI document</a></noscript>
</body>
</html>
`)
}

export async function sendDocsAsset({ response }: RequestContext, name: string): Promise<void> {
  const content = await readFile(new URL(`./docs/${name}`, import.meta.url))
  response.set({ 'Cache-Control': 'no-cache', 'X-Content-Type-Options': 'nosniff' })
  response.type(name.slice(name.lastIndexOf('.'))).send(content)
}
