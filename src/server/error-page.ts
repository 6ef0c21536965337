import { createHash } from 'node:crypto'
import type { Response } from 'express'
import type { Explanation } from '../common/dev-protocol.js'
import { escapeHtml } from '../common/html.js'
import { securityHeaders } from './security/headers.js'

const STYLE = `:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
main { max-width: 60rem; margin: 12vh auto; padding: 0 1.5rem }
h1 { font-size: 1.5rem; margin: 0 }
p { white-space: pre-wrap; overflow-wrap: anywhere }
summary { cursor: pointer; margin-bottom: 1rem }
pre { overflow: auto; padding: 1rem; border-radius: 8px; background: #8881; font-size: 0.85rem }`

const HEADERS = securityHeaders(
  {},
  {
    inlineScripts: [],
    inlineStyles: [`'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`],
    hasStyleAttributes: false,
  },
)

interface ErrorPage extends Partial<Explanation> {
  readonly title: string
  readonly message: string
  /** What finds the error in the log. */
  readonly reference?: string
  /** Markup, unlike the rest. */
  readonly head?: string
}

/** Depends on nothing of the app, since that may be what is broken. */
export function sendErrorPage(response: Response, page: ErrorPage): void {
  const { title, message, summary = message, detail, otherFrames, reference, head = '' } = page
  response.set(Object.fromEntries(HEADERS)).set('Cache-Control', 'no-store').type('html')
  response.end(
    `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">` +
      `<meta name="viewport" content="width=device-width, initial-scale=1">` +
      `<title>${escapeHtml(title)}</title><style>${STYLE}</style>${head}</head><body><main>` +
      `<h1>${escapeHtml(title)}</h1><p>${escapeHtml(summary)}</p>` +
      (detail ? `<pre>${escapeHtml(detail)}</pre>` : '') +
      (otherFrames
        ? `<details><summary>Other frames</summary><pre>${escapeHtml(otherFrames)}</pre></details>`
        : '') +
      (reference ? `<p>Reference: <code>${escapeHtml(reference)}</code></p>` : '') +
      '</main></body></html>',
  )
}
