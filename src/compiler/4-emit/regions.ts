import { mapOutput } from '../authoring/map-output.js'
import { ownBinding, type Output, type Region } from '../authoring/output.js'
import { Value } from '../authoring/value.js'
import { js, literal, print, type Code } from '../code/code.js'
import { operator } from '../code/runtime.js'
import { endlessRecursion } from '../diagnostics/view.js'
import type { Wiring } from './behaviors.js'
import { evaluationDialect, renderDialect, variableOf } from './dialects.js'
import { Fragment } from './fragment.js'
import { keyFunction } from './item-keys.js'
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
  if (region.isInitial) {
    writeInitial(region, out, outer)
    return undefined
  }
  const { page } = outer
  const frame: Frame = { region, id: page.nextId(), hasCommands: false, loops: [] }
  if (region.repeats) return writeRepeat(frame, out, outer)

  const isOnServer = isServerRegion(region)
  const isInBlock = !isOnServer || outer.isInBlock || needsBrowser(region)
  if (region.isUpdated) {
    page.hasUpdatedParts = true
    // Its row is found again as a command's is, by key.
    for (const around of outer.frames) around.hasCommands = true
  }
  const fragment = isOnServer ? new Fragment(frame.id, outer.fragment, region) : outer.fragment
  if (isOnServer) page.fragments.push(fragment)
  const source = sourceOf(region, outer)

  const content = new MarkupWriter()
  // Text at the start of one row would run together with text at the end of the row before.
  if (isInBlock && /^(html|markup)$/.test(region.children[0]?.kind ?? 'html'))
    content.both('<!---->')
  const isInRow = outer.isInRow || region.mode === 'each'
  const frames = [...outer.frames, frame]
  writeNodes(region.children, content, { ...outer, fragment, frames, isInBlock, isInRow })

  const key = region.mode === 'each' && frame.hasCommands ? keyFunction(region, page) : undefined
  if (isOnServer) evaluateOnServer(frame, source, key, fragment, isInBlock)

  // A region that recurs becomes a function, which its inner uses call.
  const given = isOnServer ? `${outer.fragment.variable}.parts(${frame.id})` : source
  const subject = recurs(frame) ? '$source' : given
  if (recurs(frame)) out.statement(`{ const ${functionOf(frame)} = ($source) => {`)
  out.statement(
    isOnServer
      ? `{ for (const ${fragment.variable} of ${subject}) {`
      : print(opening(frame, subject), renderDialect(outer)),
  )
  out.appendRendered(content)
  out.statement(recurs(frame) ? `} } }; ${functionOf(frame)}(${given}) }` : '} }')
  if (!isInBlock) return undefined

  const html = outer.isInSvg ? `<svg>${content.template}</svg>` : content.template
  fragment.blocks.push(`${frame.id}: ${literal({ html, isSvg: outer.isInSvg || undefined })}`)
  return wiringOf(region, key, { block: frame.id })
}

function writeInitial({ source, children }: Region, out: MarkupWriter, position: Position): void {
  const content = new MarkupWriter()
  const unbound = mapOutput(children, (node) =>
    node.kind === 'text'
      ? { ...node, value: new Value({ ...node.value.parts, timing: 'resource' }) }
      : node,
  )
  writeNodes(unbound, content, { ...position, isInBlock: false })
  out.statement(`if (${print(source.parts.code, renderDialect(position))}) {`)
  out.appendRendered(content)
  out.statement('}')
}

/** An inner use has the outer one's markup, and the same data contexts around it. */
function writeRepeat(frame: Frame, out: MarkupWriter, position: Position): Wiring | undefined {
  const { region, id } = frame
  const { page, fragment, frames } = position
  const start = frames.findLastIndex((outer) => outer.region.scope === region.scope)
  const target = frames[start]!
  const loop = [...frames.slice(start + 1), frame]
  if (loop.length === 1 && region.mode === 'with') {
    page.round.report(region.repeats!.span, endlessRecursion(region.repeats!.name))
  }
  target.loops.push(loop)
  // Commands further down are reached through all of these.
  for (const passed of frames) passed.hasCommands = true

  const source = sourceOf(region, position)
  const isOnServer = isServerRegion(region)
  if (isOnServer) {
    const call = `await ${functionOf(target)}(${source}, ${fragment.variable}, ${id})\n`
    fragment.evaluation.push(() => call)
  }
  out.statement(
    `;${functionOf(target)}(${isOnServer ? `${fragment.variable}.parts(${id})` : source});`,
  )
  if (!position.isInBlock) return undefined
  const key = region.mode === 'each' ? keyFunction(region, page) : undefined
  return wiringOf(region, key, { block: target.id, loop: id, levelsUp: loop.length })
}

const recurs = ({ loops }: Frame): boolean => loops.length > 0

const functionOf = ({ id }: Frame): string => `$again${id}`

const sourceOf = (region: Region, position: Position): string =>
  print(
    region.source.parts.code,
    (isServerRegion(region) ? evaluationDialect : renderDialect)(position),
  )

function wiringOf(region: Region, key: Code | undefined, options: Record<string, number>): Wiring {
  const { mode, source } = region
  const label = LABELS[mode]
  if (region.isUpdated) return { label: 'update', handler: ownBinding('updatedPart'), options }
  if (isServerRegion(region)) return { label, handler: ownBinding('serverParts'), options }
  return mode === 'each'
    ? {
        label,
        handler: ownBinding('list'),
        options: { source, ...options, key: key && { code: key } },
      }
    : { label, handler: ownBinding('conditional'), options: { source, ...options, mode } }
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
  const show = (source: string, owner: string, slot: string): Code => [
    js`${opening(frame, source)}\n`,
    js`const ${fragment.variable} = ${owner}.show(${slot}, ${literal(isSent)}${step})\n`,
    fragment.evaluation.map((statement) => statement()),
    '} }\n',
  ]
  parent.evaluation.push(() =>
    recurs(frame)
      ? [
          js`const ${functionOf(frame)} = async ($source, $owner, $slot) => {\n${show('$source', '$owner', '$slot')}}\n`,
          `await ${functionOf(frame)}(${source}, ${parent.variable}, ${frame.id})\n`,
        ]
      : show(source, parent.variable, `${frame.id}`),
  )
}

function needsBrowser(node: Output): boolean {
  if (node.kind === 'region' && node.isUpdated) return true
  if (node.kind === 'text' || node.kind === 'markup') return node.value.timing === 'value'
  if (node.kind === 'region') return !isServerRegion(node) || node.children.some(needsBrowser)
  if (node.kind !== 'element') return 'behavior' in node
  const isLive = node.attributes.some(({ value }) => value.timing === 'value')
  return isLive || node.behaviors.length > 0 || node.children.some(needsBrowser)
}
