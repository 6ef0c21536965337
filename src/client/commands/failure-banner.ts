import { FAILURE_EVENT } from '../../common/dev-protocol.js'
import { isScriptMissing, reloadKeepingInput } from '../recovery/reload.js'
import { styled } from '../styled.js'
import { translated } from '../translated.js'
import { Failed } from './endings.js'

const BANNER =
  'position:fixed;inset:1rem 1rem auto;margin:0 auto;z-index:2147483646;box-sizing:border-box;' +
  'width:auto;max-width:44rem;display:flex;flex-wrap:wrap;gap:.75rem;align-items:center;border:0;' +
  'padding:.75rem 1rem;border-radius:8px;background:#991b1b;color:#fff;' +
  'font:15px/1.4 system-ui,sans-serif;box-shadow:0 8px 24px #0004'
const BUTTON =
  'font:inherit;color:inherit;background:none;border:1px solid #fff8;border-radius:6px;' +
  'padding:.2rem .7rem;margin:0;cursor:pointer'

const CURED_BY_RELOAD: unknown[] = ['outdated', 'tampered', 'item_gone', 'not_shown', 'malformed']

let banner: HTMLElement | undefined

export function clearFailure(): void {
  banner?.remove()
}

export const outdated = (): Failed =>
  new Failed({ error: 'outdated', message: 'This page is out of date. Reload it to go on.' })

export function showFailure(error: unknown): void {
  if (!(error instanceof Failed)) reportError(error)
  const { failure } =
    error instanceof Failed
      ? error
      : isScriptMissing(error)
        ? outdated()
        : new Failed({ message: 'The command failed in the browser.' })

  const reload = CURED_BY_RELOAD.includes(failure.error)
    ? [button('Reload', reloadKeepingInput)]
    : []
  clearFailure()
  banner = showBanner(failure.message, ...reload)
  if (failure.explanation)
    dispatchEvent(new CustomEvent(FAILURE_EVENT, { detail: failure.explanation }))
}

/** It stays until it is dismissed. */
export function showBanner(message: string, ...buttons: Node[]): HTMLElement {
  const shown = styled('div', BANNER, styled('span', 'flex:1', translated(message)), ...buttons)
  shown.append(button('Dismiss', () => shown.remove()))
  shown.className = 'dotwire-failure'
  shown.setAttribute('role', 'alert')
  // Everything outside a modal dialog is inert and behind it.
  ;(document.querySelector('dialog[open]') ?? document.body).append(shown)
  return shown
}

const button = (label: string, onclick: () => void) =>
  Object.assign(styled('button', BUTTON, translated(label)), { type: 'button', onclick })
