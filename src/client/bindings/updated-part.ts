import { STEP, type CommandAnswer, type ItemStep, type Resources } from '../../common/protocol.js'
import { contentBinding } from '../binding.js'
import { outdated, showFailure } from '../commands/failure-banner.js'
import { updates } from '../commands/post-back.js'
import { hasCommandsWithin } from '../commands/queue.js'
import { commitPendingInput } from '../inputs/bound-inputs.js'
import { page } from '../page.js'
import { notify, watch } from '../state/reactive.js'
import { untracked } from '../state/effect.js'
import { Content } from '../view/content.js'
import { keepingFocus } from '../view/keep-focus.js'
import { Rows } from '../view/rows.js'
import type { RegionOptions, Scope } from '../view/scope.js'

/** The resources of the last answer, by the page's viewmodel. */
const latest = new WeakMap<object, Resources>()
let lastUpdate: unknown
let builds = 0

async function receive(update: NonNullable<CommandAnswer['update']>, root: object): Promise<void> {
  lastUpdate = update
  const { view, build, fragments } = update.edition
  const own = page.edition!
  // The server may show a branch now that it did not show before.
  const missing = fragments.filter((id) => !own.fragments.includes(id))
  // After a deploy the slots may mean other things, and new scripts would bring a second runtime.
  // The command itself has succeeded.
  if (view !== own.view || (missing.length > 0 && build !== own.build))
    return showFailure(outdated())
  if (missing.length > 0) await Promise.all(update.scripts.map((url) => import(url)))
  own.fragments.push(...missing)
  if (lastUpdate !== update) return
  latest.set(root, update.resources)
  notify(latest)
}

/** `PostBack.Update`: content that is built anew from the resources of each answer. */
export const updatedPart = /* @__PURE__ */ contentBinding<RegionOptions>(
  (target, region, scope) => {
    updates.receive = receive
    const content = new Content(target)
    let inner: Scope | undefined
    let shown: Resources | undefined
    const rows = new Rows(
      target,
      region.block,
      scope,
      (part) => (inner = scope.enter(undefined, region, part as Resources)),
    )
    rows.show(scope.resource(region.block) as Resources[], [++builds])

    scope.watch(() => {
      const resources = watch(latest).get(scope.root as object)
      // A command from within would lose its item with the rows, so it has its turn first.
      if (resources === shown || hasCommandsWithin(inner!)) return
      shown = resources
      const part = partIn(resources!, scope, region.block)
      if (!part) return
      untracked(() => {
        commitPendingInput()
        keepingFocus(content, () => rows.show([part], [++builds]))
      })
    })
  },
)

/**
 * Finds a part among new resources, by way of the server's rows and branches around it. It gives
 * none if one of those is gone. Slots are unique in a page, so the outer values can be laid under its own.
 */
function partIn(fresh: Resources, scope: Scope, slot: number): Resources | undefined {
  const [root, ...around] = scope.chain
    .map(({ resources }) => resources)
    .filter((it) => it !== undefined)
  let [old, values] = [root!, fresh]
  for (const part of around) {
    const slot = Object.keys(old).find((slot) => partsOf(old, slot).includes(part))
    const index = slot ? partsOf(old, slot).indexOf(part) : -1
    const candidates = slot ? partsOf(values, slot) : []
    const isSamePart = (other: Resources | undefined) => other && keyOf(other) === keyOf(part)
    const found = isSamePart(candidates[index]) ? candidates[index] : candidates.find(isSamePart)
    if (!found) return undefined
    ;[old, values] = [part, { ...values, ...found }]
  }
  const [part] = partsOf(values, slot)
  return part && { ...values, ...part }
}

const partsOf = (resources: Resources, slot: string | number): readonly Resources[] =>
  Array.isArray(resources[slot]) ? (resources[slot] as readonly Resources[]) : []

const keyOf = (part: Resources) => (part[STEP] as ItemStep | undefined)?.[1]
