import { PAGE_DATA_ID, type PageData } from '../common/protocol.js'
import { decode } from '../common/state/decode.js'
import type { ObjectType } from '../common/state/state-type.js'
import { raise } from './events.js'
import { page } from './page.js'
import { undoFormRestoration } from './state/pending-input.js'
import { useRules, type Predicates } from './validation/validate.js'
import { applyBindings } from './view/provider.js'
import { Scope } from './view/scope.js'

/** Adopts the page that the server rendered. */
export function start(compiled: {
  state: ObjectType
  typesWithRules: readonly ObjectType[]
  predicates: Predicates
}): void {
  const data = JSON.parse(document.getElementById(PAGE_DATA_ID)!.textContent) as PageData
  const { state: baseline, resources, rules = [], ...settings } = data
  const links = new WeakMap<object, object>()
  const state = decode(compiled.state, baseline, { links })
  Object.assign(page, settings, {
    url: location.href,
    type: compiled.state,
    state,
    links,
    baseline,
  })

  useRules(compiled.typesWithRules, rules, compiled.predicates)
  raise('init', {})
  applyBindings(new Scope(undefined, state, resources))
  undoFormRestoration()
  raise('initCompleted', {})
}
