import {
  LSPErrorCodes,
  ResponseError,
  type Location,
  type Range,
  type TextEdit,
} from 'vscode-languageserver'
import { decodeText } from '../common/decode-text.js'
import { BUILD_FOLDER } from '../common/manifest.js'
import { lowerFirst, upperFirst } from '../common/strings.js'
import { isEditable } from '../compiler/package-paths.js'
import { isMarkup } from '../compiler/read-markup.js'
import { positionAt, textOf } from '../compiler/source-file.js'
import { sourceOf } from './app-files.js'
import { keyOf, type Mention, type Referent, type Spot } from './examine/referent.js'
import { faultOfName } from './new-name.js'
import type { Question } from './question.js'
import { findReferences, type References } from './references.js'

const RENAMED: readonly Referent['kind'][] = [
  'field',
  'method',
  'export',
  'declaredProperty',
  'service',
]

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message)
}

/** Nothing where no view is concerned, so that the editor's own TypeScript takes over. */
function renameable(question: Question): References | undefined {
  const found = findReferences(question)
  if (!found || (!isMarkup(question.path) && found.inViews.length === 0)) return undefined
  const { name, kind = 'field', declarations } = found
  const { app, isComplete } = question.examiner
  if (!RENAMED.includes(kind))
    refuse(
      `\`${name}\` cannot be renamed here. Members, exports, services and a control's own properties can.`,
    )
  if (declarations.length === 0)
    refuse(`\`${name}\` cannot be renamed: no code of the app declares it.`)
  for (const { file } of declarations) {
    if (file.path.startsWith(`${BUILD_FOLDER}/`))
      refuse(`\`${name}\` cannot be renamed here: the app's model declares it.`)
    if (!isEditable(app.fileNameOf(file.path)))
      refuse(
        `\`${name}\` cannot be renamed: a library declares it, in ${file.path.split('/').at(-1)}.`,
      )
  }
  if (!isComplete)
    refuse('The app cannot be loaded, so uses might be missed. Fix its errors first.')
  for (const { file, span } of found.unread) {
    const { line } = positionAt(file, span.start)
    refuse(`${file.path}:${line} may use \`${name}\`, but an error hides that. Fix it first.`)
  }
  if (!isSpelling(found.at, name)) refuse(`Rename \`${name}\` where its name is written.`)
  return found
}

export function prepareRename(question: Question): Range | undefined {
  const found = renameable(question)
  return found && question.files.locationOf(found.at).range
}

/** An alias or a path leads to a symbol too, and stays as it is. */
const isSpelling = ({ file, span }: Spot, name: string): boolean =>
  textOf(file, span).toLowerCase() === name.toLowerCase()

/** `Title`, for the member `title`. */
const isCapitalised = ({ file, span }: Spot, name: string): boolean =>
  name !== upperFirst(name) && textOf(file, span).startsWith(upperFirst(name).charAt(0))

export interface Renaming {
  /** As it is to be declared. */
  readonly newName: string
  readonly edits: readonly (Location & TextEdit)[]
}

/** Each view keeps its way of spelling. */
export function rename(question: Question, given: string): Renaming | undefined {
  const found = renameable(question)
  if (!found) return undefined
  const { name, at, inCode, inViews } = found
  const newName = isCapitalised(at, name) ? lowerFirst(given) : given
  const fault = newName !== name && faultOfName(newName, found, question.examiner)
  if (fault) refuse(`\`${name}\` cannot be renamed to \`${newName}\`: ${fault}.`)

  const isKeyAndValue = (mention: Spot & Mention) =>
    inViews.some((it) => keyOf(it) === keyOf(mention) && it.shorthand !== mention.shorthand)
  const edits = [
    ...inCode.filter((it) => textOf(it.file, it.span) === name).map((it) => edit(it, newName)),
    ...inViews
      .filter((it) => isSpelling(it, name))
      .map((it) =>
        edit(isKeyAndValue(it) ? { ...it, shorthand: undefined } : it, spelling(it, newName)),
      ),
  ]
  const { files } = question
  const { open } = files
  const located = edits
    .filter(({ file }) => !file.path.startsWith(`${BUILD_FOLDER}/`))
    .map(({ newText, ...spot }) => {
      const { path, text } = spot.file
      const document = open.get(path)
      if (document && sourceOf(document) !== decodeText(Buffer.from(text)).text)
        refuse(`Save ${path} first: the rename changes it too.`)
      return { ...files.locationOf(spot, open), newText }
    })
  return { newName, edits: located }
}

/** In `{ name }`, the half that is not renamed has to be written out. */
function edit({ file, span, shorthand }: Spot & Pick<Mention, 'shorthand'>, newName: string) {
  const old = textOf(file, span)
  const newText = { key: `${newName}: ${old}`, variable: `${old}: ${newName}`, none: newName }[
    shorthand ?? 'none'
  ]
  return { file, span, newText }
}

function spelling(mention: Spot & Mention, newName: string): string {
  const { referent, isTaken } = mention
  const capital = upperFirst(newName)
  const keepsCapital =
    isCapitalised(mention, referent.name) &&
    lowerFirst(capital) === newName &&
    !referent.owner?.member(capital) &&
    !isTaken?.(capital)
  if (keepsCapital) return capital
  return referent.owner && isTaken?.(newName) ? `_this.${newName}` : newName
}
