import type { Location } from 'vscode-languageserver'
import { isMarkup } from '../compiler/read-markup.js'
import type { Usage } from '../compiler/typescript/usage.js'
import { mayMention, mentionsLike, unreadBindings } from './examine/mentions.js'
import {
  keyOf,
  spotOf,
  startOf,
  type Mention,
  type Referent,
  type Spot,
} from './examine/referent.js'
import type { Question } from './question.js'

/** One symbol, wherever it is named. */
export interface References {
  readonly name: string
  /** Where it was asked for. */
  readonly at: Spot
  readonly declarations: readonly Spot[]
  /** Absent for what markup declares. */
  readonly usage?: Usage
  readonly inCode: readonly (Spot & Pick<Mention, 'shorthand'>)[]
  readonly inViews: readonly (Spot & Mention)[]
  /** Markup that may name it too, but has errors. */
  readonly unread: readonly Spot[]
  /** Absent if it was asked for in code. */
  readonly kind?: Referent['kind']
}

const IN_CODE: readonly Referent['kind'][] = ['field', 'method', 'export']

/**
 * TypeScript finds the uses in code, and with them the declarations that belong together. A name in
 * a view counts if the compiler resolves it to one of those.
 */
export function findReferences(question: Question): References | undefined {
  const { app } = question.examiner
  const start = isMarkup(question.path) ? startInView(question) : startInCode(question)
  if (!start) return undefined
  const { usage, name } = start
  const inCode = (usage?.uses ?? []).map((use) => ({
    ...spotOf(use, app),
    shorthand: use.shorthand,
  }))
  const declarations = [
    ...start.declarations,
    ...(usage?.declarations ?? []).map((place) => spotOf(place, app)),
  ]

  const keys = new Set(declarations.map(keyOf))
  const isIt = ({ referent }: Mention) =>
    referent.name === name && referent.declarations?.().some((spot) => keys.has(keyOf(spot)))
  // A master page is named by a path, which may start anywhere.
  const word = name.split('/').at(-1)!
  const files = question.examiner.files.filter(({ text }) => mayMention(text, word))
  const views = question.examiner.examine(files.map(({ path }) => path))
  const inViews = views.flatMap((view) =>
    mentionsLike(view, word)
      .filter(isIt)
      .map((it) => ({ ...it, file: view.file })),
  )
  const unread = files.flatMap((file) => {
    const view = views.find((it) => it.file === file)
    // A file in the wrong encoding is not examined at all.
    return view ? unreadBindings(view, word).map((span) => ({ file, span })) : startOf(file)
  })
  return { ...start, declarations, inCode, inViews, unread }
}

type Start = Omit<References, 'inCode' | 'inViews' | 'unread'>

const usageAt = ({ examiner }: Question, path: string, offsetIn: (text: string) => number) =>
  examiner.session.usageAt(examiner.app.fileNameOf(path), offsetIn)

function startInView(question: Question): Start | undefined {
  const at = question.findMention()
  if (!at) return undefined
  const { kind, name } = at.referent
  const declarations = at.referent.declarations?.() ?? []
  const [first] = declarations
  const isInCode = first && IN_CODE.includes(kind)
  const usage = isInCode ? usageAt(question, first.file.path, () => first.span.start) : undefined
  return { name, at, declarations, usage, kind }
}

function startInCode(question: Question): Start | undefined {
  const usage = usageAt(question, question.path, (text) => question.offsetIn(text))
  return (
    usage && {
      name: usage.name,
      at: spotOf(usage.at, question.examiner.app),
      declarations: [],
      usage,
    }
  )
}

export function references(question: Question, includeDeclaration: boolean): Location[] {
  const { declarations = [], inCode = [], inViews = [] } = findReferences(question) ?? {}
  const left = new Set(includeDeclaration ? [] : declarations.map(keyOf))
  const spots = [...declarations, ...inCode, ...inViews].filter((spot) => !left.has(keyOf(spot)))
  return question.files.locationsOf(spots)
}
