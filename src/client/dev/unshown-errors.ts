import { Effect } from '../state/effect.js'
import { styled } from '../styled.js'
import { commandStopped, type ValidationError } from '../validation/errors.js'

const SHOWN_FOR_MS = 10_000
const NOTICE =
  'position:fixed;top:1rem;right:1rem;z-index:2147483646;max-width:26rem;padding:.75rem 1rem;' +
  'border-radius:8px;background:#92400e;color:#fff;font:14px/1.4 system-ui,sans-serif;' +
  'box-shadow:0 8px 24px #0004;pointer-events:none'

/** Without this, a page that has no validators yet would seem to have a dead button. */
export function noticeUnshownErrors(): void {
  let notice: HTMLElement | undefined
  addEventListener('click', () => notice?.remove(), { capture: true })

  commandStopped.subscribe((errors) => {
    Effect.flush()
    // A summary of unshown errors takes its share a moment after the other controls.
    queueMicrotask(() => report(errors))
  })

  function report(errors: readonly ValidationError[]): void {
    notice?.remove()
    const unshown = errors.filter(({ isShown }) => !isShown)
    if (unshown.length === 0) return

    const items = unshown
      .slice(0, 10)
      .map(({ key, message }) =>
        styled('li', '', key === undefined ? message : `${key}: ${message}`),
      )
    const created = styled(
      'div',
      NOTICE,
      styled('strong', '', 'The command was stopped by validation errors that no control shows.'),
      styled('ul', 'margin:.4rem 0;padding-left:1.2rem', ...items),
      'Add a Validator or a ValidationSummary. This notice appears in development only.',
    )
    created.id = 'dotwire-validation-notice'
    created.setAttribute('role', 'status')
    document.body.append((notice = created))
    setTimeout(() => created.remove(), SHOWN_FOR_MS)
  }
}
