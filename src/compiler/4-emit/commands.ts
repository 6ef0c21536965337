import { typeOf } from '../3-check/lower/lowering.js'
import { FieldCheck } from '../authoring/field-checks.js'
import type { Region } from '../authoring/output.js'
import type { Command } from '../authoring/value.js'
import { arrayCode, js, literal, objectCode, print, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import { itemsTypeOf } from '../state/member-role.js'
import type { Model } from '../state/model.js'
import { refuseProtected } from './calls.js'
import { GivenCommand, policyCode } from './command-policy.js'
import { commandDialect } from './dialects.js'
import { shortHash } from './hash.js'
import { isPosted, keyFunction } from './item-keys.js'
import { isServerRegion, type Frame, type Page, type Position } from './page.js'
import { contextOf } from './server-conditions.js'
import { typeHash } from './type-hash.js'

/** What the browser shows or hides proves nothing to the server, so it is no part of a command. */
const framesOnServer = (frames: readonly Frame[]): Frame[] =>
  frames.filter(({ region }) => region.mode !== 'when' || isServerRegion(region))

/** Gives the browser's code for a command of either kind. */
export function declareCommand(command: Command, position: Position): Code {
  const { code, isAsync } = command.lowered
  const policy = command instanceof GivenCommand ? command.policy : undefined
  const settings = policy && policyCode(policy)
  const rest = settings ? js`, ${settings}` : ''
  if (command instanceof FieldCheck) {
    return js`${own('client/validation/check-fields', 'checkFields')}(${declarePostBack(command, position)})`
  }
  if (command.binding.kind === 'command') {
    return js`${own('client/commands/post-back', 'postBack')}(${declarePostBack(command, position)}${rest})`
  }
  const waits = isAsync || policy?.concurrency === 'Deny' || policy?.concurrency === 'Queue'
  const create = own('client/commands/static-command', waits ? 'remoteCommand' : 'localCommand')
  return js`${create}(${isAsync ? 'async ' : ''}($s, $args) => ${code}${rest})`
}

/** Enters a command in the server's table, and gives what the browser has to know of it. */
export function declarePostBack(command: Command, position: Position): Code {
  const { binding, lowered, validates } = command
  const { page, fragment } = position
  const frames = framesOnServer(position.frames)
  for (const frame of frames) frame.hasCommands = true

  const target = validates ? validates.parts.code : undefined
  const items = lowered.parameters.map((type) =>
    page.models.value(type, binding.expression.span, "This command's parameter", false),
  )
  const args = items.length > 0 ? ({ kind: 'tuple', items } as const) : undefined
  if (args) refuseProtected([args], binding.expression.span, page)
  const result = resultOf(command, page)
  const id = shortHash(
    page.round.view.file.path,
    binding.unit.heading.file.path,
    binding.text,
    contextOf(frames, page),
    lowered.signature,
    lowered.parameters.map((type) => type?.text),
    validates && validates.parts.label,
    typeHash(args, page),
    typeHash(result, page),
  )

  const entry = () =>
    objectCode({
      binding: literal(binding.text),
      frames: framesCode(frames, [], page),
      pathMembers: literal(
        frames.flatMap(({ region }) => [
          ...(region.source.parts.lowered?.provenance.members ?? []),
        ]),
      ),
      args: args && page.types.codeOf(args),
      result: result && page.types.codeOf(result),
      validationTarget:
        validates === null ? '($s) => $s.root' : target && onServer(target, frames, page),
      run: onServer(lowered.code, frames, page),
    })
  page.inspection?.noteCommand(binding.expression.span, { id, text: binding.text })
  page.commands.set(id, () => print(entry(), commandDialect(page, frames)))

  // The browser cannot evaluate a target that only the server has, and leaves validation to it.
  const isCheckable = validates === null || (validates && validates.timing === 'value')
  return objectCode({
    id: literal(id),
    target: isCheckable ? js`($s) => ${target ?? '$s.root'}` : validates ? '() => null' : undefined,
    args: args && fragment.types.codeOf(args),
    result: result && fragment.types.codeOf(result),
    reads: lowered.clickArguments && js`($s) => ${lowered.clickArguments}`,
  })
}

/** What a method returns may be private, so it travels only if the control has a use for it. */
function resultOf(command: Command, page: Page): Model | undefined {
  if (!(command instanceof GivenCommand && command.policy.sendsResult)) return undefined
  const { expression } = command.binding
  const type = typeOf(expression.kind === 'lambda' ? expression.body : expression, page)
  if (!type || type.category === 'nothing') return undefined
  const result = page.models.value(type, expression.span, "This command's result")
  refuseProtected([result], expression.span, page)
  return result
}

const onServer = (code: Code, visible: readonly Frame[], page: Page): string =>
  print(js`async ($s, $r, $args) => ${code}`, commandDialect(page, visible))

const framesCode = (frames: readonly Frame[], outer: readonly Frame[], page: Page): Code =>
  arrayCode(
    frames.map((frame, index) => {
      const { region, loops } = frame
      const visible = [...outer, ...frames.slice(0, index)]
      const loopCode = (loop: readonly Frame[]) =>
        framesCode(framesOnServer(loop), [...visible, frame], page)
      return objectCode({
        mode: literal(region.mode),
        source: onServer(region.source.parts.code, visible, page),
        isPosted: literal(isPosted(region)),
        key: region.mode === 'each' ? keyFunction(region, page) : undefined,
        keyName: keyNameOf(region, visible, page),
        loops:
          loops.length > 0
            ? objectCode(Object.fromEntries(loops.map((loop) => [loop.at(-1)!.id, loopCode(loop)])))
            : undefined,
      })
    }),
  )

/** A data set may name its primary key at run time. */
function keyNameOf({ source }: Region, visible: readonly Frame[], page: Page): string | undefined {
  const { lowered } = source.parts
  if (!lowered || !itemsTypeOf(lowered.type) || !lowered.type?.member('rowEditOptions'))
    return undefined
  return onServer(js`${lowered.code}?.rowEditOptions?.primaryKeyPropertyName`, visible, page)
}
