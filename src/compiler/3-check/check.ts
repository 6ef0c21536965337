import type { BoundBinding, View } from '../2-resolve/view-tree.js'
import type { App } from '../app/app.js'
import { isInjectedParameter } from '../app/injection.js'
import { UNKNOWN } from '../code/code.js'
import { typeError } from '../diagnostics/app.js'
import { getterNotSent } from '../diagnostics/binding.js'
import { reporter, type Diagnostic } from '../diagnostics/diagnostic.js'
import type { Program, TypeError } from '../typescript/program.js'
import type { TypeScriptSession } from '../typescript/session.js'
import { checkFileOf, writeCheckFile, type CheckFile } from './check-file.js'
import { refuseCommandsOnBrowserData } from './lower/browser-only.js'
import { lowerBinding } from './lower/lower-binding.js'
import { localName, type Facts, type Lowered, type Round } from './lower/lowering.js'

export interface CheckedView {
  readonly view: View
  readonly round: Round
  /** The round goes on reporting into these. */
  readonly diagnostics: Diagnostic[]
}

/** Far more than the longest chain of dependent names in a real view. */
const MAX_ROUNDS = 200

/**
 * How a binding is lowered depends on types (`Items.Count`, `price * 2`), and its types depend on
 * how it is lowered. So each view is lowered with what is known, checked, and lowered again with
 * the answers, until its text stops changing. TypeScript stays the only type system.
 */
export function checkViews(
  views: readonly View[],
  app: App,
  session: TypeScriptSession,
): CheckedView[] {
  let pending = views.map((view) => ({
    fileName: checkFileOf(app.root, view.file.path),
    ...lowerView(view, new Map(), app),
  }))
  const checked = new Map<View, CheckedView>()

  for (let count = 0; pending.length > 0; count++) {
    if (count === MAX_ROUNDS)
      throw new Error(`The types of ${pending[0]?.view.file.path} do not settle.`)
    const program = session.update(
      new Map(pending.map(({ fileName, file }) => [fileName, file.text])),
    )

    pending = pending.flatMap(({ fileName, view, file }) => {
      const next = lowerView(view, factsOf(file, fileName, program), app)
      if (next.file.text !== file.text) return { fileName, ...next }
      const errors = program
        .errorsIn([fileName])
        .flatMap((error) => locate(error, file, next.round))
      // One expression can be printed twice, or break two rules at once.
      const byStart = new Map(errors.map((error) => [error.span.start, error]))
      next.diagnostics.push(...byStart.values())
      checked.set(view, next)
      return []
    })
  }
  return views.map((view) => checked.get(view)!)
}

function lowerView(view: View, facts: Facts, app: App) {
  const diagnostics: Diagnostic[] = []
  const round: Round = {
    app,
    view,
    facts,
    injected: injectedMembers(view, app),
    report: reporter(view.file, diagnostics),
    lowered: new Map<BoundBinding, Lowered>(),
    unfit: new Set(),
    sentGetters: new Set(),
    calledMethods: new Set(),
    gettersInStaticCommands: [],
  }
  for (const binding of view.bindings) round.lowered.set(binding, lowerBinding(binding, round))
  refuseCommandsOnBrowserData(round)
  for (const { member, span } of round.gettersInStaticCommands) {
    if (!member.ids.some((id) => round.sentGetters.has(id)))
      round.report(span, getterNotSent(member.name))
  }
  return { view, round, diagnostics, file: writeCheckFile(round) }
}

/** The root viewmodel's `constructor(public mailer: Mailer)` declares a service, not state. */
function injectedMembers({ viewModel }: View, app: App): Set<string> {
  const info = viewModel.token?.type().classInfo
  return new Set(
    info?.parameters
      .filter((parameter) => isInjectedParameter(parameter, app.symbols))
      .flatMap(({ name }) => {
        const member = info.instanceType.member(name)
        return member?.isParameterProperty ? member.ids : []
      }),
  )
}

function factsOf({ marks }: CheckFile, fileName: string, program: Program): Facts {
  const typed = program.parenthesesIn(fileName, new Set(marks.map(({ start }) => start)))
  // An expression may be printed twice, as an assignment's target is; the first one counts.
  const inOrder = marks.toSorted((a, b) => b.start - a.start)
  return new Map(
    inOrder.flatMap(({ mark, start }) => (typed.has(start) ? [[mark.key, typed.get(start)!]] : [])),
  )
}

/** Follows from a problem that has been reported in the compiler's own words. */
const isConsequence = ({ text, code }: TypeError): boolean =>
  text.includes(UNKNOWN) || code === 7006 || code === 7031

function locate(error: TypeError, file: CheckFile, { view, unfit }: Round): Diagnostic[] {
  const { start, end } = error.span
  const optional = file.optional.find((range) => range.start <= start && end <= range.end)
  if (optional) {
    unfit.add(optional.binding)
    return []
  }

  // Inner marks are recorded before those around them.
  const around = [...file.marks, ...file.directives].find(
    (mark) => mark.start <= start && end <= mark.end,
  )
  const found: Diagnostic[] = []
  if (around && !isConsequence(error)) {
    const text = error.text
      .replace(/\$c\d+/g, '_this')
      .replaceAll(localName(''), '')
      .replace(/\$(?=[A-Z])/g, '')
    reporter(view.file, found)(around.mark.span, typeError(text, error.code))
  }
  return found
}
