/**
 * A socket has the cookies of its handshake, and no response in which to set any. So both go over
 * HTTP in sealed tickets, which keep `HttpOnly` cookies from the script that carries them.
 */
import { ServerResponse } from 'node:http'
import express, { type Request, type Response } from 'express'
import { SET_COOKIES_HEADER, SHOW_COOKIES_HEADER } from '../../common/live-protocol.js'
import type { Keyring } from '../security/keyring.js'
import { browserIdOf } from '../security/visitor.js'

const TICKET_MS = 60_000

const readTicket = express.text({ type: () => true, limit: '200kb' })

export class CookieTickets {
  constructor(private readonly keyring: Keyring) {}

  /** For the cookies that a command has set. */
  toSet(browserId: string, cookies: readonly string[]): string {
    const content = JSON.stringify([Date.now() + TICKET_MS, cookies])
    return this.keyring.seal(content, `set cookies ${browserId}`)
  }

  /** The `Cookie` header that the browser has now, if this ticket answers that question. */
  shown(browserId: string, nonce: string, ticket: string): string | undefined {
    return this.keyring.open(ticket, `show cookies ${browserId} ${nonce}`)
  }

  /** Says whether the request was one for a ticket. No other origin can send these headers. */
  serve(request: Request, response: Response): boolean {
    const { [SHOW_COOKIES_HEADER]: nonce, [SET_COOKIES_HEADER]: sets, cookie } = request.headers
    if (request.method !== 'POST' || !(nonce ?? sets)) return false
    const browserId = browserIdOf(request)
    if (!browserId) end(response, 403)
    else if (sets) readTicket(request, response, () => this.#set(browserId, request, response))
    else
      end(response, 200, this.keyring.seal(cookie!, `show cookies ${browserId} ${String(nonce)}`))
    return true
  }

  #set(browserId: string, { body }: Request, response: Response): void {
    const json = typeof body === 'string' && this.keyring.open(body, `set cookies ${browserId}`)
    const [expiry, cookies] = json ? (JSON.parse(json) as [number, string[]]) : [0, []]
    end(response, expiry > Date.now() ? 200 : 403, '', cookies)
  }
}

/**
 * Goes past the methods that session middleware has wrapped. That has seen the old cookies, and
 * would set them again or prolong their session.
 */
function end(response: Response, status: number, body = '', cookies: string[] = []): void {
  response.setHeader('Set-Cookie', status === 200 ? cookies : [])
  response.setHeader('Content-Type', 'text/plain').setHeader('Cache-Control', 'no-store')
  ServerResponse.prototype.writeHead.call(response, status)
  ServerResponse.prototype.end.call(response, body, 'utf8')
}
