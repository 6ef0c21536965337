import type { Member } from './member.js'

export function maxLengthOf({ property: { rules } }: Member): number | undefined {
  const length = rules['MaxLength']?.[0] ?? rules['Length']?.[1]
  return typeof length === 'number' ? length : undefined
}

export function isRequired({ property: { rules, type } }: Member): boolean {
  if (rules['IsOptional'] ?? rules['ValidateIf']) return false
  if (type.kind === 'boolean' && !type.isNullable) return rules['Equals']?.[0] === true
  const least = rules['MinLength']?.[0] ?? rules['Length']?.[0] ?? rules['ArrayMinSize']?.[0]
  return Number(least) > 0 || ['IsNotEmpty', 'IsDefined', 'ArrayNotEmpty'].some((it) => it in rules)
}
