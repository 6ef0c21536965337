/** The arguments of one of a member's rules, by its name in lower case, if it has that rule. */
type ArgumentsOf = (rule: string) => readonly unknown[] | undefined

interface DotNetRule {
  readonly name: string
  /** The rules that it stands for, in lower case. */
  readonly rules: readonly string[]
  /** Its `{1}` and `{2}`, where they are not the rule's own. With one missing, it does not fit. */
  readonly arguments?: (of: ArgumentsOf) => readonly unknown[]
}

/** .NET's validation attributes that have another name in class-validator. */
export const DOTNET_RULES: readonly DotNetRule[] = [
  { name: 'Required', rules: ['isnotempty', 'isdefined', 'arraynotempty'] },
  { name: 'EmailAddress', rules: ['isemail'] },
  { name: 'Range', rules: ['min', 'max'], arguments: (of) => [of('min')?.[0], of('max')?.[0]] },
  {
    name: 'StringLength',
    rules: ['length', 'minlength', 'maxlength'],
    arguments: (of) => [
      of('length')?.[1] ?? of('maxlength')?.[0],
      of('length')?.[0] ?? of('minlength')?.[0] ?? 0,
    ],
  },
  { name: 'RegularExpression', rules: ['matches'] },
  { name: 'Url', rules: ['isurl'] },
  { name: 'Phone', rules: ['isphonenumber', 'ismobilephone'] },
  { name: 'CreditCard', rules: ['iscreditcard'] },
  { name: 'AllowedValues', rules: ['isin'] },
  { name: 'DeniedValues', rules: ['isnotin'] },
  { name: 'EnumDataType', rules: ['isenum'], arguments: (of) => [of('isenum')?.[1]] },
  { name: 'Base64String', rules: ['isbase64'] },
]
