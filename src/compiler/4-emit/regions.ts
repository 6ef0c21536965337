import { ownBinding, type Output, type Region } from '../authoring/output.js'
import { js, literal, print, type Code } from '../code/code.js'
import { operator } from '../code/runtime.js'
import type { Wiring } from './behaviors.js'
import { keyFunction } from './commands.js'
import { evaluationDialect, renderDialect, variableOf } from './dialects.js'
import { Fragment } from './fragment.js'
import { MarkupWriter } from './markup-writer.js'
import { writeNodes } from './nodes.js'
import { isServerRegion, type Frame, type Position } from './page.js'

const LABELS = { when: 'if', with: 'with', each: 'foreach' }

/** Renders a region on the server, and gives the browser the template to do the same with. */
export function writeRegion(
  region: Region,
  out: MarkupWriter,
  outer: Position,
): Wiring | undefined {
  const { page } = outer
  const frame: Frame = { region, id: page.nextId(), hasCommands: false }
  const isOnServer = isServerRegion(region)
  const isInBlock = !isOnServer || outer.isInBlock || region.children.some(needsBrowser)
  const fragment = isOnServer ? new Fragment(frame.id, outer.fragment) : outer.fragment
  if (isOnServer) page.fragments.push(fragment)

  const source = print(
    region.source.parts.code,
    (isOnServer ? evaluationDialect : renderDialect)(outer),
  )
  const content = new MarkupWriter()
  // Text at the start of one row would run together with text at the end of the row before.
  if (isInBlock && (region.children[0]?.kind ?? 'html') === 'html') content.both('<!---->')
  const isInRow = outer.isInRow || region.mode === 'each'
  writeNodes(region.children, content, {
    ...outer,
    fragment,
    frames: [...outer.frames, frame],
    isInBlock,
    isInRow,
  })

  const key = region.mode === 'each' && frame.hasCommands ? keyFunction(region, page) : undefined
  if (isOnServer) evaluateOnServer(frame, source, key, fragment, isInBlock)
  out.statement(
    isOnServer
      ? `for (const ${fragment.variable} of ${outer.fragment.variable}.parts(${frame.id})) {`
      : print(opening(frame, source), renderDialect(outer)),
  )
  out.appendRendered(content)
  out.statement(isOnServer ? '}' : '} }')
  if (!isInBlock) return undefined

  const html = outer.isInSvg ? `<svg>${content.template}</svg>` : content.template
  fragment.blocks.push(`${frame.id}: ${literal({ html, isSvg: outer.isInSvg || undefined })}`)
  const options = { block: frame.id, mode: region.mode }
  if (isOnServer) return { label: LABELS[region.mode], handler: ownBinding('serverParts'), options }
  return {
    label: LABELS[region.mode],
    handler: ownBinding(region.mode === 'each' ? 'list' : 'conditional'),
    options: { source: region.source, ...options, key: key && { code: key } },
  }
}

/** Opens two braces, inside which the frame's variables are set for each time that it is shown. */
function opening(frame: Frame, source: string): Code {
  const [data, index, list] = ['data', 'index', 'list'].map((name) => variableOf(frame, name)) as [
    string,
    string,
    string,
  ]
  if (frame.region.mode === 'when') return `if (${source}) { {`
  if (frame.region.mode === 'with') return `{ const ${data} = ${source}; if (${data} != null) {`
  return js`{ const ${list} = ${operator('itemsOf', source)}; for (let ${index} = 0; ${index} < ${list}.length; ${index}++) { const ${data} = ${list}[${index}];`
}

function evaluateOnServer(
  frame: Frame,
  source: string,
  key: Code | undefined,
  fragment: Fragment,
  isSent: boolean,
): void {
  const parent = fragment.parent!
  const identity = key ? js`, (${key})(${variableOf(frame, 'data')}, $r)` : ''
  const step =
    frame.region.mode === 'each' && frame.hasCommands
      ? js`, [${variableOf(frame, 'index')}${identity}]`
      : ''
  parent.evaluation.push(() => [
    js`${opening(frame, source)}\n`,
    js`const ${fragment.variable} = ${parent.variable}.show(${`${frame.id}`}, ${literal(isSent)}${step})\n`,
    fragment.evaluation.map((statement) => statement()),
    '} }\n',
  ])
}

function needsBrowser(node: Output): boolean {
  if (node.kind === 'text') return node.value.timing === 'value'
  if (node.kind === 'region') return !isServerRegion(node) || node.children.some(needsBrowser)
  if (node.kind !== 'element') return false
  const isLive = node.attributes.some(({ value }) => value.timing === 'value')
  return isLive || node.behaviors.length > 0 || node.children.some(needsBrowser)
}
