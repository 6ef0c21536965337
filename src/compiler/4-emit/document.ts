import { element, outputs, type Output, type OutputElement } from '../authoring/output.js'
import { Value } from '../authoring/value.js'
import { js, ownResource } from '../code/code.js'

const isTag =
  (pattern: RegExp) =>
  (node: Output): node is OutputElement =>
    node.kind === 'element' && pattern.test(node.tag)

const LANGUAGE = new Value({
  code: ownResource((dialect) => js`${dialect.locale}.culture.name`),
  timing: 'resource',
  label: 'lang',
  kind: 'string',
})

const withLanguage = (html: OutputElement): OutputElement =>
  html.attributes.some(({ name }) => /^lang$/i.test(name))
    ? html
    : { ...html, attributes: [...html.attributes, { name: 'lang', value: LANGUAGE }] }

/** Keeps the first place for each kind of link, unless that may be hidden or repeated. */
const withSoundSlots = (nodes: readonly Output[], unplaced: Set<string>): Output[] =>
  nodes.flatMap((node): Output | [] => {
    if (node.kind === 'slot') return unplaced.delete(node.name) ? node : []
    if (!('children' in node)) return node
    const open = node.kind === 'region' ? new Set<string>() : unplaced
    return { ...node, children: withSoundSlots(node.children, open) }
  })

/** Supplies whatever a view leaves out of a document, and the places for its scripts and its data. */
export function asDocument(given: readonly Output[], title: string): Output[] {
  const unplaced = new Set(['styles', 'head'] as const)
  const nodes = withSoundSlots(given, unplaced)
  const isDoctype = (node: Output) => node.kind === 'comment' && /^<!doctype/i.test(node.html)
  const doctype = nodes.find(isDoctype) ?? { kind: 'comment', html: '<!DOCTYPE html>' }
  const written = nodes.find(isTag(/^html$/i))
  const html = withLanguage(written ?? element('html', {}))
  const content = nodes.flatMap((node) =>
    node === written ? written.children : isDoctype(node) ? [] : node,
  )

  const ownHead = content.find(isTag(/^head$/i))
  const ownBody = content.find(isTag(/^body$/i))
  const metadata = ownHead ? [] : content.filter(isTag(/^(title|meta|link|base)$/i))
  const head =
    ownHead ??
    element(
      'head',
      {},
      element('meta', { charset: 'utf-8' }),
      element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
      !metadata.some(isTag(/^title$/i)) && element('title', {}, title),
      metadata,
    )

  const inBody = content.flatMap((node) => {
    if (node === ownBody) return ownBody.children
    const isBetweenParts = ownBody && node.kind === 'html' && node.html.trim() === ''
    return node === ownHead || isBetweenParts || metadata.includes(node as OutputElement)
      ? []
      : node
  })
  const children = outputs([
    {
      ...head,
      children: [
        ...head.children,
        ...[...unplaced].map((name) => ({ kind: 'slot', name }) as const),
      ],
    },
    { ...(ownBody ?? element('body', {})), children: [...inBody, { kind: 'slot', name: 'data' }] },
  ])
  return [doctype, { ...html, children }]
}
