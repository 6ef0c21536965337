import type { Answer, Question } from './2-resolve/generators/questions.js'
import type { MarkupFile } from './2-resolve/markup-files.js'
import type { Project } from './2-resolve/position.js'
import { resolve } from './2-resolve/resolve.js'
import type { View } from './2-resolve/view-tree.js'
import { checkViews } from './3-check/check.js'
import { typeOf, type Round } from './3-check/lower/lowering.js'
import type { App } from './app/app.js'
import type { Diagnostic } from './diagnostics/diagnostic.js'
import type { SourceFile } from './source-file.js'
import type { TypeScriptSession } from './typescript/session.js'

export interface ResolvedView {
  readonly view: View
  readonly diagnostics: readonly Diagnostic[]
}

/**
 * A generated form depends on types, which are only known after a check. So a view that has one is
 * resolved without it, checked for the types that it asked for, and resolved again.
 */
export function resolveViews(
  parsed: readonly MarkupFile[],
  projectOf: (path: string) => Project,
  { app, session }: { app: App; session: TypeScriptSession },
): ResolvedView[] {
  const resolved = new Map<SourceFile, ResolvedView>()
  let pending = parsed.flatMap(({ file, markup }) =>
    markup ? { file, markup, answers: new Map<string, Answer>() } : [],
  )
  while (pending.length > 0) {
    pending = pending.filter(({ file, markup, answers }) => {
      const diagnostics: Diagnostic[] = []
      const view = resolve(file, markup, projectOf(file.path), answers, diagnostics)
      resolved.set(file, { view, diagnostics })
      return view.questions.length > 0
    })
    const asking = pending.map(({ file }) => resolved.get(file)!.view)
    checkViews(asking, app, session).forEach(({ view, round }, index) => {
      for (const question of view.questions)
        pending[index]!.answers.set(question.key, answerTo(question, round))
    })
  }
  return [...resolved.values()]
}

function answerTo({ scopes, bindings }: Question, round: Round): Answer {
  const source = scopes[0]?.source
  const members = typeOf(round.view.root, { round })?.members ?? []
  return {
    scopes: scopes.map((scope) => typeOf(scope, { round })),
    source: source && round.lowered.get(source)?.type,
    injected: members
      .filter(({ ids }) => ids.some((id) => round.injected.has(id)))
      .map(({ name }) => name),
    bindings: bindings.map((binding) => round.lowered.get(binding)?.type),
  }
}
