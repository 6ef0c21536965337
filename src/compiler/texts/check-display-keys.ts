import type { FieldDisplay } from '../../common/display/field-display.js'
import type { App } from '../app/app.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { unknownTextKey } from '../diagnostics/texts.js'
import { declaredDisplay } from '../display/declared-display.js'
import type { ClassInfo } from '../typescript/class-info.js'
import type { MemberInfo } from '../typescript/member-info.js'
import type { Place } from '../typescript/place.js'

/** `@Display({ name: 'Texts.Missing' })` would otherwise be shown to the user as it stands. */
export function checkDisplayKeys(app: App): Diagnostic[] {
  if (app.texts.all.length === 0) return []
  return app.files
    .flatMap((fileName) => app.program.classesIn(fileName))
    .flatMap((info) => info.instanceType.members.flatMap((member) => check(info, member, app)))
}

function check(info: ClassInfo, member: MemberInfo, app: App): Diagnostic[] {
  const { name, description, prompt, groupName } = displayOf(info, member, app)
  return [name, description, prompt, groupName].flatMap((text) => {
    const [, file = '', key = ''] = /^(\w+)\.([\w.]*\w)$/.exec(text ?? '') ?? []
    const entries = app.texts.neutral(file)?.entries
    if (!entries || entries.has(key)) return []
    const places = [member.place ?? [], ...info.lineage.map(({ place }) => place)]
      .flat()
      .filter(({ fileName }) => app.files.includes(fileName))
    const place = places.flatMap((near) => quotedNear(near, text!))[0] ?? places[0]!
    return app.diagnosticAt(place, unknownTextKey(file, key, [...entries.keys()]))
  })
}

function displayOf({ instanceType }: ClassInfo, member: MemberInfo, app: App): FieldDisplay {
  const declared = declaredDisplay(instanceType, member)
  if (app.describer.providers.length === 0) return declared
  try {
    const { properties } = app.describer.type(instanceType)
    return properties.find(({ name }) => name === member.name)?.display ?? declared
  } catch {
    // A provider's failure is reported by each view that has this class.
    return declared
  }
}

/** The last literal with this text before a declaration's name, which is where decorators stand. */
function quotedNear(near: Place, text: string): Place[] {
  const literal = new RegExp(`(?<=['"\`])${text.replaceAll('.', '\\.')}(?=['"\`])`, 'g')
  const start = [...near.text.slice(0, near.span.start).matchAll(literal)].at(-1)?.index
  return start === undefined ? [] : [{ ...near, span: { start, end: start + text.length } }]
}
