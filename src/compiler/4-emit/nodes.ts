import { createHash } from 'node:crypto'
import { attributeHtml, escapeHtml } from '../../common/html.js'
import { isVoid } from '../1-parse/markup/pairing.js'
import {
  ownBinding,
  type Output,
  type OutputAttribute,
  type OutputElement,
} from '../authoring/output.js'
import type { Value } from '../authoring/value.js'
import { js, literal, print, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import { mergeAttributes } from './attributes.js'
import { dataBind, type Wiring } from './behaviors.js'
import { renderDialect } from './dialects.js'
import { withHiddenRule } from './hidden-rule.js'
import { CLOSING_COMMENT, isHandWritten, isOpeningComment } from './knockout/hand-written.js'
import { MarkupWriter } from './markup-writer.js'
import type { Position } from './page.js'
import { writeRawHtml } from './raw-html.js'
import { writeRegion } from './regions.js'

/** Writes content, and gives the browser part that keeps it up to date, if it needs one. */
type Dynamic = (out: MarkupWriter) => Wiring | undefined

const isLive = ({ timing }: Value, position: Position): boolean =>
  timing === 'value' || (timing === 'resource' && position.isInBlock)

const rendered = (code: Code, position: Position): string => print(code, renderDialect(position))

/** Knockout may copy what is inside a hand-written binding, so that is never bound by position. */
const walkedByKnockout = (position: Position): Position => ({ ...position, isInRow: false })

export function writeNodes(nodes: readonly Output[], out: MarkupWriter, outer: Position): void {
  let openComments = 0
  for (const node of nodes) {
    const position = openComments > 0 ? walkedByKnockout(outer) : outer
    if (isOpeningComment(node)) {
      writeOpeningAnchor(node.behavior, out, position)
      openComments++
      continue
    }
    if (node.kind === 'comment' && node.html === CLOSING_COMMENT) openComments--

    const dynamic = dynamicOf(node, position)
    if (dynamic) writeBetweenAnchors(dynamic, out, position)
    else if (node.kind === 'element') writeElement(node, out, position)
    else if (node.kind === 'slot') out.expression(`$p.${node.name}`)
    else if (node.kind === 'html' || node.kind === 'comment') out.both(node.html)
  }
}

function dynamicOf(node: Output, position: Position): Dynamic | undefined {
  if (node.kind === 'region') return (out) => writeRegion(node, out, position)
  if (node.kind === 'anchor') return () => node.behavior
  if (node.kind === 'markup') return (out) => writeRawHtml(node.value, out, position)
  if (node.kind !== 'text') return undefined
  return (out) => {
    out.expression(
      rendered(js`${own('common/html', 'escapeHtml')}(${node.value.parts.code})`, position),
    )
    const isBound = isLive(node.value, position)
    return isBound
      ? { label: 'text', handler: ownBinding('text'), options: { text: node.value } }
      : undefined
  }
}

function writeBetweenAnchors(dynamic: Dynamic, out: MarkupWriter, position: Position): void {
  const content = new MarkupWriter()
  const wiring = dynamic(content)
  if (!wiring) return out.append(content)

  writeOpeningAnchor(wiring, out, position)
  out.append(content)
  out.both(CLOSING_COMMENT)
}

function writeOpeningAnchor(wiring: Wiring, out: MarkupWriter, position: Position): void {
  const label = ` ${dataBind([wiring], position)} `
  out.template += `<!--ko${label}-->`
  out.rendered(`<!--ko${position.isInRow ? '' : label}-->`)
}

function writeElement(element: OutputElement, out: MarkupWriter, outer: Position): void {
  const { tag } = element
  const name = tag.toLowerCase()
  const children = name === 'html' ? withHiddenRule(element.children) : element.children
  const position = {
    ...outer,
    isInSvg: name === 'svg' || (outer.isInSvg && name !== 'foreignobject'),
  }
  const wirings: Wiring[] = []
  position.page.inspection?.noteElement(element)

  out.both(`<${tag}`)
  for (const attribute of mergeAttributes(element.attributes)) {
    writeAttribute(attribute, out, position)
    const { name, value, isInitial } = attribute
    if (name === 'style') position.page.hasStyleAttributes = true
    if (isInitial || !isLive(value, position)) continue
    const handler = ownBinding(
      name === 'class' ? 'classes' : name === 'style' ? 'styles' : 'attribute',
    )
    const label = name === 'class' ? 'css' : name === 'style' ? name : `attr.${name}`
    wirings.push({ label, handler, options: { name, value } })
  }

  // Sole content needs no anchors: the element itself marks it out.
  const content = new MarkupWriter()
  const isWalked = element.behaviors.some(isHandWritten) && !/^(title|textarea)$/.test(name)
  const inner = isWalked || name === 'template' ? walkedByKnockout(position) : position
  const sole = children.length === 1 && !isWalked && dynamicOf(children[0]!, position)
  if (sole && (name === 'textarea' || name === 'pre')) content.rendered('\n')
  const wiring = sole ? sole(content) : writeNodes(children, content, inner)
  const ownsContent = name === 'textarea' && element.behaviors.length > 0
  wirings.push(...(wiring && !ownsContent ? [wiring] : []), ...element.behaviors)

  if (wirings.length > 0) {
    const attribute = ` data-bind="${escapeHtml(dataBind(wirings, position))}"`
    if (position.isInRow) out.template += attribute
    else out.both(attribute)
  }
  out.both('>')
  out.append(content)
  if (!isVoid({ name })) out.both(`</${tag}>`)

  if ((name === 'script' || name === 'style') && content.template) {
    const hash = createHash('sha256').update(content.template).digest('base64')
    position.page.inlineHashes[name].add(`'sha256-${hash}'`)
  }
}

function writeAttribute(
  { name, value }: OutputAttribute,
  out: MarkupWriter,
  position: Position,
): void {
  if (value.timing !== 'constant') {
    out.expression(
      rendered(
        js`${own('common/html', 'attributeHtml')}(${literal(name)}, ${value.parts.code})`,
        position,
      ),
    )
  } else {
    out.both(attributeHtml(name, value.constant as string | null))
  }
}
