import { STEP, type ItemStep, type Resources } from '../../common/protocol.js'
import { contentBinding } from '../binding.js'
import { Rows } from '../view/rows.js'
import { Scope } from '../view/scope.js'

/** Content that the server showed, hid or repeated. That is settled, but the bindings in it are live. */
export const serverParts = /* @__PURE__ */ contentBinding<{ block: number }>(
  (target, { block }, scope) => {
    const rows = new Rows(target, block, scope, (part) => {
      const inner = new Scope(scope, undefined, part as Resources)
      const step = (part as Resources)[STEP] as ItemStep | undefined
      if (step) inner.step = () => step
      return inner
    })
    rows.show((scope.resource(block) as Resources[] | undefined) ?? [])
  },
)
