import type { EditorOptions } from '../common/display/editor-options.js'
import type {
  Audience,
  ColumnDisplay,
  FieldDisplay,
  Formatting,
  Labelling,
} from '../common/display/field-display.js'
import type { MemberDecorator } from './decorators.js'
import { noteAccess } from './state/restrictions.js'

/** The compiler reads what it says from its type, so its arguments have to be constants. */
type DisplayDecorator<Says> = MemberDecorator<'display'> & { readonly says?: Says }

/** TypeScript looks for unknown keys in no argument whose type it infers. */
type Only<Given, Known> = Given & Record<Exclude<keyof Given, keyof Known>, never>

const saying = <Says extends FieldDisplay>(says: Says): DisplayDecorator<Says> =>
  Object.assign(
    (target: object, member: string | symbol | undefined) => noteAccess(target, member, says),
    { says },
  )

/** A member's label, place and help in generated forms and grids. */
export const Display = <const Given extends Labelling>(options: Only<Given, Labelling>) =>
  saying<Given>(options)

/** How a number or a date is written. A text alone is the `dataFormatString`. */
export function DisplayFormat<Format extends string>(
  format: Format,
): DisplayDecorator<{ dataFormatString: Format }>
export function DisplayFormat<const Given extends Formatting>(
  options: Only<Given, Formatting>,
): DisplayDecorator<Given>
export function DisplayFormat(given: string | Formatting): DisplayDecorator<Formatting> {
  return saying(typeof given === 'string' ? { dataFormatString: given } : given)
}

type OptionsOf<Hint> = Hint extends keyof EditorOptions
  ? EditorOptions[Hint]
  : Readonly<Record<string, unknown>>

/**
 * Chooses a member's editor: a built-in one, or one that a provider of the app knows.
 *
 * @example
 * \@UIHint('radio', { options: ['S', 'M', 'L'] }) size = 'M'
 */
export const UIHint = <
  Hint extends keyof EditorOptions | (string & {}),
  const Given extends OptionsOf<Hint> = never,
>(
  hint: Hint,
  options?: Only<Given, OptionsOf<Hint>>,
): DisplayDecorator<{ hint: Hint; hintOptions: [Given] extends [never] ? {} : Given }> =>
  saying({ hint, hintOptions: (options ?? {}) as never })

/** Shown, and never edited. The server refuses a change. */
export const ReadOnly = () => saying({ readOnly: true } as const)

/** Read-only once its object is no longer new. */
export const CreateOnly = () => saying({ createOnly: true } as const)

/** Marks a field that should be filled in, though no rule demands it. */
export const Recommended = () => saying({ recommended: true } as const)

/** Other users get no field or column, are not sent the value, and cannot change it. */
export const Visible = <const Given extends Audience>(audience: Only<Given, Audience>) =>
  saying<{ visible: Given }>({ visible: audience })

/** For other users, the member is read-only. */
export const Enabled = <const Given extends Audience>(audience: Only<Given, Audience>) =>
  saying<{ enabled: Given }>({ enabled: audience })

/** A member's column in generated grids. */
export const GridColumn = <const Given extends ColumnDisplay>(column: Only<Given, ColumnDisplay>) =>
  saying<{ column: Given }>({ column })

type Having<Instance, Names> = { prototype: Instance } & ([Names] extends [keyof Instance]
  ? unknown
  : { lacksMember: Exclude<Names, keyof Instance> })

type Overrides = Readonly<Record<string, readonly DisplayDecorator<FieldDisplay>[]>>

/**
 * Display decorators for members that a class inherits. They take precedence over the base's.
 *
 * @example
 * \@DecorateMembers({ createdAt: [Display({ name: 'Hired' }), ReadOnly()] })
 * class Employee extends Audited {}
 */
export const DecorateMembers =
  <const Given extends Overrides>(
    members: Given,
  ): (<Instance extends object>(type: Having<Instance, keyof Given>) => void) & {
    readonly dotwire?: 'members'
    readonly says?: Given
  } =>
  ({ prototype }) => {
    for (const [name, decorators] of Object.entries(members))
      for (const decorate of decorators) decorate(prototype, name)
  }
