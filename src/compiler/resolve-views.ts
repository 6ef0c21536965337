import type { Markup } from './1-parse/markup-tree.js'
import type { Answer, Question } from './2-resolve/generators/questions.js'
import type { Project } from './2-resolve/position.js'
import { resolve } from './2-resolve/resolve.js'
import type { View } from './2-resolve/view-tree.js'
import { checkViews } from './3-check/check.js'
import { typeOf, type Round } from './3-check/lower/lowering.js'
import type { App } from './app/app.js'
import type { Diagnostic } from './diagnostics/diagnostic.js'
import type { SourceFile } from './source-file.js'
import type { TypeScriptSession } from './typescript/session.js'

/**
 * A generated form depends on types, which are only known after a check. So a view that has one is
 * resolved without it, checked for the types that it asked for, and resolved again.
 *
 * @param parsed By the name of each view's check file.
 */
export function resolveViews(
  parsed: ReadonlyMap<string, { file: SourceFile; markup: Markup }>,
  project: Project,
  { app, session }: { app: App; session: TypeScriptSession },
  diagnostics: Diagnostic[],
): Map<string, View> {
  const views = new Map<string, View>()
  let pending = [...parsed].map(([name, it]) => ({
    name,
    ...it,
    answers: new Map<string, Answer>(),
  }))
  while (pending.length > 0) {
    pending = pending.filter(({ name, file, markup, answers }) => {
      const found: Diagnostic[] = []
      const view = resolve(file, markup, project, answers, found)
      views.set(name, view)
      if (view.questions.length === 0) diagnostics.push(...found)
      return view.questions.length > 0
    })
    const asking = new Map(pending.map(({ name }) => [name, views.get(name)!]))
    checkViews(asking, app, session).forEach(({ view, round }, index) => {
      for (const question of view.questions)
        pending[index]!.answers.set(question.key, answerTo(question, round))
    })
  }
  return views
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
