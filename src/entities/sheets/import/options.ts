export const CHOICES = {
  only: ['create', 'update'],
  dateOrder: ['dayFirst', 'monthFirst'],
  decimalMark: ['point', 'comma'],
  encoding: [
    'windows-1252',
    'windows-1250',
    'windows-1251',
    'windows-1253',
    'windows-1254',
    'windows-1255',
    'windows-1256',
    'windows-1257',
    'macintosh',
    'shift_jis',
    'gb18030',
    'big5',
    'euc-kr',
  ],
} as const

export type Choice<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number]

export type ImportOptions = { readonly [Name in keyof typeof CHOICES]?: Choice<Name> } & {
  readonly dryRun?: boolean
  /** The `digest` of a preview. Nothing is kept if the import would do anything else. */
  readonly previewed?: string
  /** An empty cell clears a value that a row has, instead of keeping it. */
  readonly clearBlanks?: boolean
  readonly onProgress?: (done: number, total: number) => void
}
