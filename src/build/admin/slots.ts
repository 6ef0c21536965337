/**
 * The admin's views leave slots, each with a name such as `Order.status` and a usual content. The
 * controls behind the slots are derived from the app's files, and choose between that and the app's own.
 */
import { ADMIN_VIEWS } from '../../common/admin.js'
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js'
import type { Model } from '../../entities/model/model.js'
import { findReplacements, PARTS, type Part, type Replacement } from './replacements.js'

export function slotsFor(root: string, paths: readonly string[], model: Model) {
  const diagnostics: Diagnostic[] = []
  const found = findReplacements(root, paths, model, diagnostics)
  const tagOf = (replacement: Replacement) => `admin:Own${found.indexOf(replacement)}`
  const slotOf = (part: Part) =>
    slotMarkup(
      part,
      found.filter((it) => it.part === part),
      tagOf,
    )
  return {
    markup: new Map(
      PARTS.map((part) => [`${ADMIN_VIEWS}slots/${part.slot}.dotcontrol`, slotOf(part)]),
    ),
    controls: new Map(found.map((it) => [tagOf(it), it.path])),
    diagnostics,
  }
}

function slotMarkup(
  part: Part,
  replacements: readonly Replacement[],
  tagOf: (it: Replacement) => string,
) {
  // What the server leaves out takes no commands, so an action cannot be run on another entity.
  const kind = part.actions ? 'resource' : 'value'
  const isAmong = (names: readonly string[]) => `${JSON.stringify(names)}.includes(_control.For)`
  const when = (condition: string, content: string) =>
    `<dot:PlaceHolder IncludeInPage={${kind}: ${condition}}>${content}</dot:PlaceHolder>`
  const own = replacements.map((it) => when(isAmong(it.names), `<${tagOf(it)} />`))
  const taken = replacements.flatMap(({ names }) => names)
  const usual = '<dot:TemplateHost Template={resource: _control.Content} />'
  return [
    `@viewModel ${own.length > 0 ? part.context : 'object'}`,
    '@property string For',
    '@property ITemplate Content',
    '@noWrapperTag',
    ...own,
    own.length > 0 ? when(`!${isAmong(taken)}`, usual) : usual,
  ].join('\n')
}
