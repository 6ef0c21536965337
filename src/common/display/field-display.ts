import { isInRole } from '../user.js'

/** Whom something is for. All that is given has to hold. */
export interface Audience {
  /** Any one of them will do. */
  readonly roles?: readonly string[]
  /** True is for signed-in users, and false for anonymous visitors. */
  readonly isAuthenticated?: boolean
  /** The `ViewName` of forms and grids; `!List` is any other. This shapes markup, and guards nothing. */
  readonly viewNames?: readonly string[]
}

/** A name, a description, a prompt or a group's name may be a key, such as `Texts.Email`. */
export interface Labelling {
  /** The label. The default is the member's name in words. */
  readonly name?: string
  /** Members with one come first, from the lowest. The rest follow as they are declared. */
  readonly order?: number
  /** Members of one group stand together in a form. */
  readonly groupName?: string
  /** Help, shown below the editor. */
  readonly description?: string
  /** The editor's placeholder. */
  readonly prompt?: string
  /** False leaves the member out of forms and grids, unless they name it. */
  readonly autoGenerateField?: boolean
}

/** What `@DisplayFormat` says. */
export interface Formatting {
  /** A .NET format such as `n2` or `{0:d}`, or `currency`, `percent`, `number` or `date`. */
  readonly dataFormatString?: string
  /** Instead, for a date: a Day.js format such as `lll` or `YYYY-MM-DD`. */
  readonly dayjsFormat?: string
  /** Shown in place of null. */
  readonly nullDisplayText?: string
}

/** What `@GridColumn` says. */
export interface ColumnDisplay {
  /** Pixels, or a CSS width. */
  readonly width?: number | string
  /** By default, a column of a data set sorts if its values can be ordered. */
  readonly sortable?: boolean
  /** False leaves it out of generated filters. Once any member says true, only those have one. */
  readonly filterable?: boolean
  /** Leaves the member out of grids only. */
  readonly hidden?: boolean
  /** Takes the place of `@Display`'s order in grids. */
  readonly order?: number
}

/** All that decorators and metadata providers can say about how a member is shown. */
export interface FieldDisplay extends Labelling, Formatting {
  /** The name of an editor. */
  readonly hint?: string
  readonly hintOptions?: Readonly<Record<string, unknown>>
  readonly readOnly?: boolean
  readonly createOnly?: boolean
  readonly recommended?: boolean
  readonly visible?: Audience
  readonly enabled?: Audience
  readonly column?: ColumnDisplay
}

/** Longer than any one line that people type. */
export const LONG_TEXT = 300

export const dependsOnUser = (audience: Audience | undefined): audience is Audience =>
  audience?.roles !== undefined || audience?.isAuthenticated !== undefined

export const includesUser = ({ roles, isAuthenticated }: Audience, user: unknown): boolean =>
  (isAuthenticated === undefined || isAuthenticated === (user !== undefined)) &&
  (roles?.some((role) => isInRole(user, role)) ?? true)

export function includesView(audience: Audience | undefined, viewName = ''): boolean {
  const names = audience?.viewNames ?? []
  const wanted = names.filter((name) => !name.startsWith('!'))
  return !names.includes(`!${viewName}`) && (wanted.length === 0 || wanted.includes(viewName))
}
