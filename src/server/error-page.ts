import { createHash } from 'node:crypto'
import type { Response } from 'express'
import { escapeHtml } from '../common/html.js'
import { securityHeaders } from './security/headers.js'

const STYLE = `:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
main { max-width: 60rem; margin: 12vh auto; padding: 0 1.5rem }
h1 { font-size: 1.5rem; margin: 0 }
pre { overflow: auto; padding: 1rem; border-radius: 8px; background: #8881; font-size: 0.85rem }`

const HEADERS = securityHeaders(
  {},
  {
    inlineScripts: [],
    inlineStyles: [`'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`],
    hasStyleAttributes: false,
  },
)

interface ErrorPage {
  readonly title: string
  readonly message: string
  readonly detail?: string
  /** What finds the error in the log. */
  readonly reference?: string
  /** Markup, unlike the rest. */
  readonly head?: string
}

/** Depends on nothing of the app, since that may be what is broken. */
export function sendErrorPage(response: Response, page: ErrorPage): void {
  const { title, message, detail, reference, head = '' } = page
  response.set(Object.fromEntries(HEADERS)).set('Cache-Control', 'no-store').type('html')
  response.end(
    `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">` +
      `<meta name="viewport" content="width=device-width, initial-scale=1">` +
      `<title>${escapeHtml(title)}</title><style>${STYLE}</style>${head}</head><body><main>` +
      `<h1>${escapeHtml(title)}</h1><p>${escapeHtml(message)}</p>` +
      (detail ? `<pre>${escapeHtml(detail)}</pre>` : '') +
      (reference ? `<p>Reference: <code>${escapeHtml(reference)}</code></p>` : '') +
      '</main></body></html>',
  )
}
