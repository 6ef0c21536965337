import type { Class } from '../../common/state/state-type.js'
import { decoratorOf, rulesOf } from '../../server/validation/rules.js'
import type { Constraints } from '../model/options.js'

const CONSTRAINTS: Readonly<Record<string, (...args: never[]) => Constraints>> = {
  isnotempty: () => ({ notEmpty: true }),
  minlength: (minLength: number) => ({ minLength }),
  maxlength: (maxLength: number) => ({ maxLength }),
  length: (minLength: number, maxLength?: number) => ({
    minLength,
    ...(maxLength !== undefined && { maxLength }),
  }),
  min: (min: number) => ({ min }),
  max: (max: number) => ({ max }),
  isemail: () => ({ format: 'email' }),
  isphonenumber: () => ({ format: 'phone' }),
  isurl: () => ({ format: 'url' }),
  iscreditcard: () => ({ format: 'creditCard' }),
  // The model's patterns have no flags.
  matches(given: RegExp | string, modifiers?: string) {
    const { source, flags } = new RegExp(given, modifiers)
    return /[ims]/.test(flags) ? {} : { pattern: source }
  },
}

/** By member: as much of its class-validator rules as the model has words for. */
export function memberRulesOf(type: Class): { name: string; memberRules: Constraints }[] {
  return rulesOf(type).map(({ member, rules }) => ({
    name: member,
    memberRules: rules
      .filter(({ metadata }) => !metadata.each)
      .reduce<Constraints>((all, { metadata, constraints }) => {
        const said = CONSTRAINTS[decoratorOf(metadata) ?? '']?.(...(constraints as never[]))
        return { ...all, ...said }
      }, {}),
  }))
}
