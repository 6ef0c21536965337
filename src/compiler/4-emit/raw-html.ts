import { withoutBindings } from '../../common/inert-html.js'
import { ownBinding } from '../authoring/output.js'
import type { Value } from '../authoring/value.js'
import { js, print } from '../code/code.js'
import { own } from '../code/runtime.js'
import type { Wiring } from './behaviors.js'
import { renderDialect } from './dialects.js'
import type { MarkupWriter } from './markup-writer.js'
import type { Position } from './page.js'

export function writeRawHtml(
  html: Value,
  out: MarkupWriter,
  position: Position,
): Wiring | undefined {
  if (html.timing === 'constant') {
    out.both(withoutBindings(String(html.constant)))
    return undefined
  }

  const code = js`${own('common/inert-html', 'withoutBindings')}(${html.parts.code})`
  out.expression(print(code, renderDialect(position)))
  const isLive = html.timing === 'value' || position.isInBlock
  return isLive ? { label: 'html', handler: ownBinding('markup'), options: { html } } : undefined
}
