/** What can be found wrong with scripts without running them. */
import type { Located, Origin } from '../model/definition.js'
import type { Model } from '../model/model.js'
import { error, type ModelProblem } from '../model/problems.js'
import { routeProblem } from './endpoints/check-route.js'
import { lambdaFlawsIn } from './syntax/flaws.js'
import { Flaw } from './syntax/nodes.js'
import { endpointTitle, interceptorTitle } from './titles.js'

interface Source {
  /** From the app's folder. */
  readonly file: string
  readonly text: string
}

/** The files in which a script with this origin may be written. */
export type Sources = (origin: Origin | undefined) => readonly Source[]

const badSyntax = error('script_syntax', (title: string, what: string) => [
  `${title} has a syntax error ${what}`,
  'Write the body of an async function, in JavaScript.',
])

const badLambda = error('script_lambda', (title: string, what: string) => [
  `${title} has a query that cannot run, ${what}`,
  'Work the value out before the query, or use the rows after toList().',
])

export function checkScripts(model: Model, sources: Sources): ModelProblem[] {
  const scripts = [
    ...model.entities.flatMap((entity) =>
      entity.interceptors.map((it) => ({ ...it, title: interceptorTitle(entity, it) })),
    ),
    ...model.endpoints.map((it) => ({ ...it, title: endpointTitle(it) })),
  ]
  const ofRoutes = model.endpoints.flatMap((endpoint) => {
    const problem = routeProblem(endpoint, model)
    return problem ? { ...problem, origin: endpoint.origin } : []
  })
  return [...scripts.flatMap((it) => problemsOf(it, sources)), ...ofRoutes]
}

type Script = Located & { readonly title: string; readonly script: string }

function problemsOf(script: Script, sources: Sources): ModelProblem[] {
  const problemAt = ({ message, offset }: Flaw, problem: typeof badSyntax): ModelProblem => {
    const lines = script.script.slice(0, offset).split('\n')
    const what = `in line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${message}`
    return { ...problem(script.title, what), origin: originOf(script, offset, sources) }
  }
  try {
    return lambdaFlawsIn(script.script).map((flaw) => problemAt(flaw, badLambda))
  } catch (flaw) {
    if (flaw instanceof Flaw) return [problemAt(flaw, badSyntax)]
    throw flaw
  }
}

/** A script is in its file as a string with escapes, or as it is. */
const SPELLINGS = [(text: string) => JSON.stringify(text).slice(1, -1), (text: string) => text]

function originOf({ script, origin }: Script, offset: number, sources: Sources) {
  for (const { file, text } of sources(origin)) {
    for (const spell of SPELLINGS) {
      const found = text.indexOf(spell(script), file === origin?.file ? origin.start : 0)
      const start = found + spell(script.slice(0, offset)).length
      if (found >= 0) return { path: origin?.path, file, start, end: start + 1 }
    }
  }
  return origin
}
