import { parse } from 'acorn'
import type { Setting } from '../2-resolve/view-tree.js'
import { isInlineHandler } from '../1-parse/markup-tree.js'
import type { Round } from '../3-check/lower/lowering.js'
import { bind, ownBinding, type Behavior } from '../authoring/output.js'
import { Value } from '../authoring/value.js'
import { offsetWithin, verbatim } from '../code/origins.js'
import { handlerSyntax } from '../diagnostics/view.js'

/** The policy keeps a browser from running `onclick="..."`, so its text is compiled into the page's script. */
export const inlineHandlers = (
  attributes: readonly Setting[],
  { view, report }: Round,
): Behavior[] =>
  attributes.flatMap(({ name, value, span }) => {
    if (!isInlineHandler(name) || value.kind !== 'constant') return []
    const body = typeof value.value === 'string' ? value.value : ''
    try {
      parse(body, { ecmaVersion: 'latest', sourceType: 'module', allowReturnOutsideFunction: true })
    } catch (error) {
      report(span, handlerSyntax(name, (error as Error).message))
      return []
    }
    const offset = offsetWithin(view.file, span, body) ?? span.start
    const run = new Value({
      code: `function (event) {\n${verbatim(body, offset)}\n}`,
      timing: 'value',
      label: body,
      kind: 'function',
    })
    return bind(name.toLowerCase(), ownBinding('inlineHandler'), {
      name: name.slice(2).toLowerCase(),
      run,
    })
  })
