import { PLACEHOLDER_MARK } from '../../common/spa.js'
import type { Sources } from '../2-resolve/sources.js'
import type { Output, OutputElement } from '../authoring/output.js'
import { js, literal, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import { shortHash } from './hash.js'

/** What a page with a `SpaContentPlaceHolder` needs besides. */
export interface Spa {
  /** The same for all pages that have the same placeholders, from the same files. */
  readonly placeholders: string
  readonly view: string
  /** The attributes of `<html>` and `<body>` that may differ between those pages. */
  readonly varying: readonly string[]
}

export function spaOf(nodes: readonly Output[], file: Sources): Spa | undefined {
  const elements = elementsIn(nodes)
  const placeholders = elements.flatMap(({ attributes, span }) => {
    const mark = attributes.find(({ name }) => name === PLACEHOLDER_MARK)
    return mark && span ? `${file.origin(span).file.path}#${mark.value.constant}` : []
  })
  if (placeholders.length === 0) return undefined

  const varying = elements
    .filter(({ tag }) => /^(html|body)$/i.test(tag))
    .flatMap(({ tag, attributes }) =>
      attributes.flatMap(({ name, value }) =>
        value.timing === 'constant' ? [] : `${tag} ${name}`.toLowerCase(),
      ),
    )
  return { placeholders: shortHash(placeholders.sort()), view: shortHash(file.path), varying }
}

const elementsIn = (nodes: readonly Output[]): OutputElement[] =>
  nodes.flatMap((node) => [
    ...(node.kind === 'element' ? [node] : []),
    ...('children' in node ? elementsIn(node.children) : []),
  ])

/** A module runs only once, and its page may be shown many times. `start` is for the page's own. */
export const spaRegistration = ({ view, varying }: Spa, tables: Code, start?: Code): Code => [
  js`${own('client/spa/views', 'registerTables')}(${literal(view)}, ${tables})\n`,
  start
    ? js`${own('client/spa/navigation', 'registerView')}(${literal(view)}, ${start}, ${literal(varying)})\n`
    : '',
]
