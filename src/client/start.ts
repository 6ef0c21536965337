import { PAGE_DATA_ID, type PageData } from '../common/protocol.js'
import { decode } from '../common/state/decode.js'
import type { ObjectType } from '../common/state/state-type.js'
import { outdated, showFailure } from './commands/failure-banner.js'
import { holdCommandsUntil } from './commands/queue.js'
import { edits } from './edits/edits.js'
import { raise } from './events.js'
import { undoFormRestoration } from './inputs/bound-inputs.js'
import { page } from './page.js'
import { takeDraft, type Draft } from './recovery/draft.js'
import { isScriptMissing } from './recovery/reload.js'
import { links } from './state/links.js'
import { useRules, type Predicates } from './validation/validate.js'
import { applyBindings } from './view/provider.js'
import { Scope } from './view/scope.js'

export interface CompiledView {
  readonly state: ObjectType
  readonly typesWithRules: readonly ObjectType[]
  readonly predicates: Predicates
}

/** Set on a page that takes over the input of the one before it. */
export const recovery: { restored?: Promise<Draft> } = {}

/** Adopts the page that the server rendered. */
export function start(compiled: CompiledView, url = location.href): Scope {
  const data = JSON.parse(document.getElementById(PAGE_DATA_ID)!.textContent) as PageData
  const { state: baseline, resources, rules = [], ...settings } = data
  // SPA navigation starts further pages, and has events of its own.
  const isFirst = !page.state
  const state = decode(compiled.state, baseline, { links })
  Object.assign(page, settings, {
    url,
    type: compiled.state,
    state,
    links,
    baseline,
    loaded: baseline,
  })
  edits.clear()
  if (isFirst) recoverFromDeploys()

  useRules(compiled.typesWithRules, rules, compiled.predicates)
  if (isFirst) raise('init', {})
  const scope = new Scope(undefined, state, resources)
  applyBindings(scope)
  if (isFirst) {
    undoFormRestoration()
    raise('initCompleted', {})
  }
  return scope
}

function recoverFromDeploys(): void {
  addEventListener('unhandledrejection', ({ reason }) => {
    // The browser has reported the error itself.
    if (isScriptMissing(reason)) showFailure(outdated())
  })
  const draft = takeDraft()
  if (!draft) return
  recovery.restored = import('./recovery/restore.js').then(({ restore }) => {
    restore(draft)
    return draft
  })
  recovery.restored.catch(showFailure)
  holdCommandsUntil(recovery.restored)
}
