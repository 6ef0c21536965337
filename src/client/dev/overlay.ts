import type { Failure } from '../../common/dev-protocol.js'
import { styled } from '../styled.js'

const OVERLAY =
  'width:min(70rem,92vw);max-height:86vh;box-sizing:border-box;padding:1.5rem;border:0;' +
  'border-top:6px solid #ef4444;border-radius:8px;background:#18181b;color:#fafafa;' +
  'box-shadow:0 0 0 100vmax #000a;font:15px/1.5 system-ui,sans-serif;outline:0'
/** `all:revert` keeps the page's own rules out. */
const SUMMARY = 'all:revert;white-space:pre-wrap;overflow-wrap:anywhere'
const DETAIL =
  'all:revert;outline:0;overflow-x:auto;white-space:pre-wrap;font:13px/1.6 ui-monospace,monospace'
const QUIET = 'all:revert;outline:0;color:#a1a1aa'

let overlay: HTMLDialogElement | undefined

export const isOverlayOpen = (): boolean => Boolean(overlay?.open && overlay.isConnected)

export function closeOverlay(): void {
  // Closing gives the focus back to the field that had it.
  overlay?.close()
  overlay?.remove()
}

export function showOverlay({ title, summary, detail, otherFrames }: Failure): void {
  closeOverlay()
  const heading = styled('strong', 'font-size:1.2rem;outline:0', title)
  // Or the first thing that can take the focus would, and be scrolled to.
  Object.assign(heading, { tabIndex: -1, autofocus: true })
  overlay = styled(
    'dialog',
    OVERLAY,
    heading,
    summary ? styled('p', SUMMARY, summary) : '',
    styled('pre', DETAIL, ...detail.split(/(?<=\n)/).map(detailLine)),
    otherFrames ? folded(otherFrames) : '',
    styled('small', QUIET, 'Save a fix and the page reloads. Escape closes this.'),
  ) as HTMLDialogElement
  overlay.id = 'dotwire-overlay'
  document.body.append(overlay)
  overlay.showModal()
}

/** A code frame must not wrap, or its carets would point at the wrong place. */
const detailLine = (line: string) =>
  styled('span', /^ +\d* \|/.test(line) ? 'white-space:pre' : 'color:#fca5a5', line)

const folded = (frames: string) =>
  styled(
    'details',
    `${QUIET};margin-bottom:1rem`,
    styled('summary', `${QUIET};cursor:pointer`, 'Other frames'),
    styled('pre', DETAIL, frames),
  )
