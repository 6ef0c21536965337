import { ADMIN_FORM_TEXTS } from './admin-form-texts.js'
import { ADMIN_LIST_TEXTS } from './admin-list-texts.js'
import { ADMIN_SHEET_TEXTS } from './admin-sheet-texts.js'
import { ADMIN_SHELL_TEXTS } from './admin-shell-texts.js'

const section = <Name extends string, Texts extends object>(name: Name, texts: Texts) =>
  Object.fromEntries(Object.entries(texts).map(([key, text]) => [`${name}.${key}`, text])) as {
    [Key in keyof Texts & string as `${Name}.${Key}`]: string
  }

/** What the admin says, by key in the resource file `Dotwire`. */
export const ADMIN_TEXTS = {
  ...section('Admin', ADMIN_SHELL_TEXTS),
  ...section('AdminForm', ADMIN_FORM_TEXTS),

  ...section('AdminList', ADMIN_LIST_TEXTS),
  ...section('AdminSheets', ADMIN_SHEET_TEXTS),
}

export type AdminText = keyof typeof ADMIN_TEXTS
