import { typeOf } from '../3-check/lower/lowering.js'
import type { Region } from '../authoring/output.js'
import type { Command } from '../authoring/value.js'
import { arrayCode, js, literal, objectCode, print, type Code } from '../code/code.js'
import { dot, operator, own } from '../code/runtime.js'
import { isScalar, keyOf, visibleScalars } from '../state/member-role.js'
import { commandDialect } from './dialects.js'
import { shortHash } from './hash.js'
import { isServerRegion, type Frame, type Page, type Position } from './page.js'

/** What the browser shows or hides proves nothing to the server, so it is no part of a command. */
export const framesOnServer = (frames: readonly Frame[]): Frame[] =>
  frames.filter(({ region }) => region.mode !== 'when' || isServerRegion(region))

/** The expressions that decide where a command is and whether it is shown. */
export const contextOf = (frames: readonly Frame[], page: Page): string[] =>
  frames.map(({ region }) => {
    const source = page.round.view.bindings.find(
      (binding) => page.round.lowered.get(binding) === region.source.parts.lowered,
    )
    return `${region.mode} ${source?.text ?? region.source.parts.label}`
  })

/** Enters a command in the server's table, and gives the browser's code for it. */
export function declareCommand({ binding, lowered, validates }: Command, position: Position): Code {
  if (binding.kind === 'staticCommand') {
    const create = own(
      'client/commands/static-command',
      lowered.isAsync ? 'remoteCommand' : 'localCommand',
    )
    return js`${create}(${lowered.isAsync ? 'async ' : ''}($s) => ${lowered.code})`
  }

  const { page } = position
  const frames = framesOnServer(position.frames)
  for (const frame of frames) frame.hasCommands = true
  const onServer = (code: Code, visible: readonly Frame[]) =>
    print(js`async ($s, $r) => ${code}`, commandDialect(page, visible))

  const target = validates ? validates.parts.code : undefined
  const id = shortHash(
    page.round.view.file.path,
    binding.text,
    contextOf(frames, page),
    lowered.signature,
    validates && validates.parts.label,
  )
  const entry = objectCode({
    frames: arrayCode(
      frames.map(({ region }, index) =>
        objectCode({
          mode: literal(region.mode),
          source: onServer(region.source.parts.code, frames.slice(0, index)),
          isPosted: literal(isPosted(region)),
          key: region.mode === 'each' ? keyFunction(region, page) : undefined,
        }),
      ),
    ),
    pathMembers: literal(
      frames.flatMap(({ region }) => [...(region.source.parts.lowered?.provenance.members ?? [])]),
    ),
    validationTarget: validates === null ? '($s) => $s.root' : target && onServer(target, frames),
    run: onServer(lowered.code, frames),
  })
  page.commands.set(id, print(entry, commandDialect(page, frames)))

  // The browser cannot evaluate a target that only the server has, and leaves validation to it.
  const isCheckable = validates === null || (validates && validates.timing === 'value')
  const browserTarget = isCheckable
    ? js`, ($s) => ${target ?? '$s.root'}`
    : validates
      ? ', () => null'
      : ''
  return js`${own('client/commands/post-back', 'postBack')}(${literal(id)}${browserTarget})`
}

const isPosted = ({ source }: Region): boolean => source.parts.lowered?.provenance.isPosted ?? false

/** What tells a list's items apart. Items of posted state need nothing: their index is exact. */
export function keyFunction(region: Region, page: Page): Code | undefined {
  const type = region.scope && typeOf(region.scope, page)
  if (!type) return undefined
  const member = (name: string) => js`$item?.${dot(name)}`
  const key = isScalar(type) ? undefined : keyOf(type)

  let code: Code
  if (key) code = operator('itemKey', member(key.name))
  else if (isScalar(type)) code = operator('fingerprint', '$item')
  else if (isPosted(region)) return undefined
  else if (type.category === 'object')
    code = operator('fingerprint', ...visibleScalars(type).map(({ name }) => member(name)))
  else code = operator('fingerprint', '$item?.[0]')

  // The items of a server-only list are not the browser's to know.
  return js`($item, $r) => ${isServerRegion(region) ? js`$r.conceal(${code})` : code}`
}
