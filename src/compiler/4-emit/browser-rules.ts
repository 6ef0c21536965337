import * as classValidator from 'class-validator'
import { objectCode, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import { DIST, findPackage } from '../package-paths.js'
import { objectsIn, type ObjectModel } from '../state/model.js'

/** These need the app's code or its hidden members, or check nothing themselves. */
const SERVER_ONLY = /^(Validate\w*|IsOptional|Allow|IsInstance|ArrayUnique|IsNotEmptyObject)$/

const OWN_RULES = new Map([
  ['Compare', own('common/expressions/operators', 'isSame')],
  ['NotBefore', own('common/validation/not-before', 'isNotBefore')],
])

/** The object types with built-in rules. Both sides number them in this order. */
export const typesWithRules = (state: ObjectModel): ObjectModel[] =>
  [...objectsIn(state)].filter(({ members }) => members.some(({ rules }) => rules.length > 0))

/** The functions behind the decorators in use, so that the browser runs class-validator's own code. */
export function predicatesFor(types: readonly ObjectModel[]): Code {
  const decorators = new Set(types.flatMap(({ members }) => members.flatMap(({ rules }) => rules)))
  const module = `${findPackage('class-validator', DIST)!}/esm2015/index.js`

  const entries = [...decorators]
    .filter((decorator) => !SERVER_ONLY.test(decorator))
    .flatMap((decorator): [string, Code][] => {
      const ownRule = OWN_RULES.get(decorator)
      if (ownRule) return [[decorator.toLowerCase(), ownRule]]
      const name = Object.keys(classValidator).find(
        (name) => /^[a-z]/.test(name) && name.toLowerCase() === decorator.toLowerCase(),
      )
      return name
        ? [[decorator.toLowerCase(), (dialect) => dialect.imported({ module, name })]]
        : []
    })
  return objectCode(Object.fromEntries(entries))
}
