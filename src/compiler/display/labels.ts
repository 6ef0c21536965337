import { humanise } from '../../common/display/humanise.js'
import { ownValue } from '../../common/objects.js'
import type { Round } from '../3-check/lower/lowering.js'
import { providerFailed } from '../diagnostics/texts.js'
import type { ValueType } from '../typescript/value-type.js'
import { declaredDisplay } from './declared-display.js'
import { nameKeyOf, ownersOf } from './describer.js'

/** What validation messages call a class's members, as texts or keys, where that is not their name. */
export function labelsOf(type: ValueType, round: Round): Record<string, string> | undefined {
  // Only a class can have rules.
  if (!type.classInfo) return undefined
  const { app, view } = round
  const members = type.members.filter(({ isMethod }) => !isMethod)
  const renamed = view.generatedFrom.get(type.classInfo.name)
  const isLabelled =
    renamed !== undefined ||
    members.some((member) => Object.keys(declaredDisplay(type, member)).length > 0)
  const given = givenNames(type, round)

  const labels = members.flatMap((member) => {
    const { name } = member
    // A rule may stand on a getter that is no state, and so has no description.
    const label =
      given.get(name) ??
      declaredDisplay(type, member).name ??
      nameKeyOf(ownersOf(type), name, app.texts) ??
      ownValue(renamed ?? {}, name) ??
      (isLabelled ? humanise(name) : undefined)
    return label === undefined ? [] : [[name, label] as const]
  })
  return labels.length > 0 ? Object.fromEntries(labels) : undefined
}

function givenNames(type: ValueType, { app, view, report }: Round) {
  try {
    const { properties } = app.describer.type(type)
    return new Map(properties.map(({ name, givenName }) => [name, givenName]))
  } catch (error) {
    report(view.viewModel.span, providerFailed(type.text, String(error)))
    return new Map<string, undefined>()
  }
}
