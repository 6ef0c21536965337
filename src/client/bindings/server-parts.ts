import { STEP, type ItemStep, type Resources } from '../../common/protocol.js'
import { contentBinding } from '../binding.js'
import { Rows } from '../view/rows.js'
import type { RegionOptions } from '../view/scope.js'

/** Content that the server showed, hid or repeated. That is settled, but the bindings in it are live. */
export const serverParts = /* @__PURE__ */ contentBinding<RegionOptions>(
  (target, region, scope) => {
    const rows = new Rows(target, region.block, scope, (part) => {
      const inner = scope.enter(undefined, region, part as Resources)
      const step = (part as Resources)[STEP] as ItemStep | undefined
      if (step) inner.step = () => step
      return inner
    })
    rows.show((scope.resource(region.loop ?? region.block) as Resources[] | undefined) ?? [])
  },
)
