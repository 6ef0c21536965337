import { ancestorsOf, type Scope } from '../2-resolve/view-tree.js'
import { typeOf } from '../3-check/lower/lowering.js'
import { js, print, type Code, type Dialect, type Resource } from '../code/code.js'
import { own, reactive } from '../code/runtime.js'
import { declareCall } from './calls.js'
import { declarePostBack } from './commands.js'
import type { Slot } from './fragment.js'
import { bundledName, isServerRegion, type Frame, type Page, type Position } from './page.js'

const never = (): never => {
  throw new Error('This binding should have been refused before it reached the emitter.')
}

const sourceOf = (scope: Scope, page: Page) => page.round.lowered.get(scope.source!)!

/** How each reader finds a scope's variables. A scope with no frame is read through its source. */
function scopes(
  page: Page,
  frames: readonly Frame[],
  of: (frame: Frame | undefined, name: 'data' | 'index' | 'list') => Code,
) {
  const frameOf = (scope: Scope) => frames.find(({ region }) => region.scope === scope)
  return {
    data: (scope: Scope): Code => {
      const frame = frameOf(scope)
      return frame || scope.kind === 'root' ? of(frame, 'data') : sourceOf(scope, page).code
    },
    index: (scope: Scope): Code => of(frameOf(scope), 'index'),
    placeOfData: (scope: Scope): Code => {
      if (scope.kind === 'item')
        return js`${of(frameOf(scope), 'list')}, ${of(frameOf(scope), 'index')}`
      return (scope.source && sourceOf(scope, page).place) ?? js`[${of(frameOf(scope), 'data')}], 0`
    },
  }
}

/** `$s.parent.parent`, from the innermost frame out to this one. */
const chainTo = (frame: Frame | undefined, frames: readonly Frame[]): string =>
  `$s${'.parent'.repeat(frames.length - 1 - frames.indexOf(frame!))}`

export const variableOf = (frame: Frame | undefined, name: string): string =>
  `$${name}${frame?.id ?? 0}`

/** Outside any function of the page: for types and tables. */
export function serverDialect(page: Page): Dialect {
  const appValue: Dialect['appValue'] = ({ module, exportName }) => {
    const reference = { module, exportName }
    page.references.set(bundledName(reference), reference)
    return `$app.${bundledName(reference)}`
  }
  return {
    reader: 'server',
    locale: '$r.locale',
    requestContext: '$r.context',
    imported: (from) => page.imports.use(from),
    appValue,
    service: ({ token }) => js`$r.service(${appValue(token!)})`,
    resource: ({ code }) => code,
    data: never,
    index: never,
    placeOfData: never,
    serverCall: never,
    lifetime: never,
    postBack: never,
  }
}

/** For a command, which gets its data contexts as a chain and computes resources afresh. */
export const commandDialect = (page: Page, frames: readonly Frame[]): Dialect => ({
  ...serverDialect(page),
  ...scopes(page, frames, (frame, name) => `${chainTo(frame, frames)}.${name}`),
})

/** For the HTML, where each frame has its variables and resources are computed already. */
export const renderDialect = (position: Position): Dialect => ({
  ...serverDialect(position.page),
  ...scopes(position.page, position.frames, variableOf),
  isRendering: true,
  resource(resource) {
    const { owner, id } = slotOf(resource, position)
    return `${owner.variable}.values[${id}]`
  },
})

/** For computing resources, before the HTML. Only the server's own regions have variables then. */
export const evaluationDialect = (position: Position): Dialect => ({
  ...renderDialect(position),
  isRendering: false,
  ...scopes(
    position.page,
    position.frames.filter(({ region }) => isServerRegion(region)),
    variableOf,
  ),
})

function slotOf(resource: Resource, position: Position): Slot {
  const { page, fragment } = position
  const known = fragment.find(resource)
  if (known) return known

  const code = print(resource.code, evaluationDialect(position))
  const slot: Slot = { id: page.nextId(), owner: fragment, isSent: false }
  fragment.slots.set(resource, slot)
  fragment.evaluation.push(() => {
    const type = slot.isSent ? js`, ${page.types.codeOf(modelOf(resource, page))}` : ''
    return js`${fragment.variable}.set(${`${slot.id}`}, ${code}${type})\n`
  })
  return slot
}

const modelOf = ({ type, span }: Resource, page: Page) =>
  page.models.value(type, span, 'This resource')

export function browserDialect(position: Position): Dialect {
  const { page, frames, fragment } = position
  const variable = (frame: Frame | undefined, name: string): Code => {
    const scope = frame?.region.scope
    // A row stays with its object, but follows a scalar by position.
    const isFixed =
      name === 'data' &&
      (!scope || typeOf(scope, page)?.category === 'object') &&
      !(scope && typeOf(scope, page)?.isNullable)
    return isFixed
      ? `${chainTo(frame, frames)}.data`
      : reactive('read', chainTo(frame, frames), `"${name}"`)
  }
  return {
    reader: 'browser',
    locale: js`${own('client/page', 'page')}.locale`,
    get requestContext() {
      return never()
    },
    imported: (from) => fragment.imports.use(from),
    appValue: never,
    service: never,
    ...scopes(page, frames, variable),
    resource(resource) {
      const slot = slotOf(resource, position)
      slot.isSent = true
      return js`$s.resource(${`${slot.id}`}, ${fragment.types.codeOf(modelOf(resource, page))})`
    },
    serverCall: (call) => declareCall(call, position),
    lifetime: (scope) => {
      const around = ancestorsOf(scope)
      return chainTo(
        frames.findLast(({ region }) => around.includes(region.scope!)),
        frames,
      )
    },
    postBack: (binding, args) =>
      js`${own('client/commands/post-back', 'postBackNow')}(${declarePostBack(page.passedCommands.get(binding)!, position)}, $s, ${args})`,
  }
}
