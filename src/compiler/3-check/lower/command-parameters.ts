import type { Lambda } from '../../1-parse/expression-tree.js'
import { byReader, js, type Code } from '../../code/code.js'
import { localName, lower, typeIn, using, type Site } from './lowering.js'

/**
 * A command that is a lambda takes the arguments of the property that it is given to, as `$args`.
 * Its body is the command itself, so unlike that of any other lambda it may wait.
 */
export function lowerCommandLambda({ parameters, body, span }: Lambda, site: Site): Code {
  const { usage } = site.binding
  const signature = usage.declaration?.type ?? '() => void'
  const values = parameters.map((parameter, index) => {
    const passed = js`(null! as Parameters<NonNullable<${signature}>>[${`${index}`}])`
    const type = parameter.type && typeIn(parameter.type, site)
    const code = byReader({
      checker:
        type && !usage.declaration
          ? js`(null! as ${type})`
          : type
            ? js`(${passed} satisfies ${type} as ${type})`
            : passed,
      server: `$args[${index}]`,
    })
    return [localName(parameter.name), { key: parameter, span: parameter.span, code }] as const
  })
  const code = lower(body, { ...site, locals: new Set(parameters.map(({ name }) => name)) })
  return { key: site.binding.expression, span, code: using(site, Object.fromEntries(values), code) }
}
