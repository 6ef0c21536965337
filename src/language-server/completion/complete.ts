import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver'
import type { Binding, BindingKind, Element } from '../../compiler/1-parse/markup-tree.js'
import { bindingKinds } from '../../compiler/1-parse/markup/bindings.js'
import { parse } from '../../compiler/1-parse/parse.js'
import { nodesIn } from '../../compiler/2-resolve/syntax-trees.js'
import type { SourceFile } from '../../compiler/source-file.js'
import { Tag } from '../examine/controls.js'
import type { Examined, Examiner } from '../examine/examiner.js'
import { plain, type Referent } from '../examine/referent.js'
import type { Question } from '../question.js'
import { directiveBefore, offerInDirective } from './directives.js'
import { choicesInBinding } from './expressions.js'
import { attributeAt, elementsAround, offerInMarkup } from './markup.js'
import { mendBinding } from './mend-binding.js'
import { IN_NAME, PROBE, wordAt, type Choice, type Offer } from './offer.js'

export const TRIGGER_CHARACTERS = '< / : . - " \' { @'.split(' ')

const ITEM_KINDS: Record<Referent['kind'], CompletionItemKind> = {
  field: CompletionItemKind.Field,
  method: CompletionItemKind.Method,
  export: CompletionItemKind.Class,
  variable: CompletionItemKind.Variable,
  control: CompletionItemKind.Class,
  property: CompletionItemKind.Property,
  declaredProperty: CompletionItemKind.Property,
  service: CompletionItemKind.Variable,
  file: CompletionItemKind.File,
  value: CompletionItemKind.Value,
  keyword: CompletionItemKind.Keyword,
}

/** A word is put at the cursor, and the compiler says what kind of name stands there. */
export function complete(question: Question): CompletionItem[] {
  const { view: file, examiner, files } = question
  if (!file) return []
  const cursor = question.offsetIn(file.text)
  const text = file.text.slice(0, cursor) + PROBE + file.text.slice(cursor)
  const offer = offerAt({ path: file.path, text }, cursor, examiner)
  if (!offer) return []

  // What follows the cursor stays, as it does when the editor's TypeScript completes.
  const { range } = files.locationOf({ file, span: { start: offer.word.start, end: cursor } })
  const firstOfEachName = new Map(offer.choices.toReversed().map((it) => [it.referent.name, it]))
  return [...firstOfEachName.values()].reverse().map(({ referent, text, isRemote }) => {
    const { name, kind } = referent
    const { signature, notes } = referent.describe()
    return {
      label: name,
      kind: ITEM_KINDS[kind],
      detail: signature === name ? undefined : signature,
      documentation: notes ? { kind: 'markdown', value: notes } : undefined,
      sortText: `${isRemote ? 1 : 0}${name}`,
      textEdit: { range, newText: text ?? name },
    }
  })
}

function offerAt(probed: SourceFile, cursor: number, examiner: Examiner): Offer | undefined {
  const { path, text } = probed
  const examine = () => examiner.examineText(probed)
  const directive = directiveBefore(text, cursor)
  if (directive) {
    const view = examine()
    return view && offerInDirective(directive, cursor, view)
  }

  const { nodes } = parse(probed, () => {})
  const elements = elementsAround(nodes, cursor)
  const word = wordAt(text, cursor, IN_NAME)
  const binding = nodesIn<Binding>(nodes, ['binding']).findLast(({ span }) => span.start < cursor)
  if (binding && /^\{\{?\s*$/.test(text.slice(binding.span.start, word.start))) {
    const colon = /^\s*:/.test(text.slice(word.end)) ? '' : ': '
    const view = examine()
    const kinds = view ? kindsAt(elements[0], cursor, view) : []
    const choices = kinds.map((it): Choice => ({
      referent: plain('keyword', it),
      text: it + colon,
    }))
    return { word, choices }
  }

  const mended = binding && mendBinding(text, cursor, binding)
  if (!mended) return offerInMarkup(text, cursor, elements, examine)
  const view = examiner.examineText({ path, text: mended })
  return view && { word, choices: choicesInBinding(view, word.end) }
}

function kindsAt(element: Element | undefined, cursor: number, view: Examined): BindingKind[] {
  const { name = '' } = attributeAt(element, cursor) ?? {}
  const rule = name ? new Tag(element!, view).propertyFor(name)?.rule : undefined
  const { kind } = rule?.kind === 'group' ? rule.member : (rule ?? {})
  const takesCommand = kind === 'command' || /^events\./i.test(name)
  return bindingKinds
    .filter((it) => /command$/i.test(it) === takesCommand)
    .filter((it) => !it.startsWith('control') || view.file.path.endsWith('.dotcontrol'))
}
