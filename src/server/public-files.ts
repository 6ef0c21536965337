import { join } from 'node:path'
import compression from 'compression'
import express, { type RequestHandler, type Response } from 'express'
import type { Application } from './application.js'
import { compresses } from './compression.js'

/** Serves the app's `public/` folder. */
export function publicFiles(application: Application): RequestHandler {
  const compress = compresses(application) && compression({ filter: isWholeText })
  return express.static(join(application.hosting.root, 'public'), {
    index: false,
    redirect: false,
    // Called once a file is found, so that what a miss leads to is left alone.
    setHeaders(response: Response) {
      response.setHeader('X-Content-Type-Options', 'nosniff')
      if (compress) void compress(response.req, response, () => {})
    },
  })
}

/** A range counts the bytes of the file itself. */
const isWholeText: typeof compression.filter = (request, response) =>
  response.statusCode === 200 && compression.filter(request, response)
