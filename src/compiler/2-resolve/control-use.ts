import type { Span } from '../source-file.js'
import type { ClassInfo } from '../typescript/class-info.js'
import { findName } from '../../common/strings.js'
import type { BoundBinding, Declaration, PropertyValue, Scope } from './view-tree.js'

/**
 * One use of a control, which is what `_control` stands for. A markup control is compiled into its
 * page, with each `_control.X` replaced by what this use gives `X`, so it costs nothing at run time.
 */
export interface ControlUse {
  readonly name: string
  readonly properties: ReadonlyMap<string, ControlProperty>
  /** The class behind it, from `@baseType`. */
  readonly base?: { readonly declaration: Declaration; readonly info: ClassInfo }
  /** Whether it is being checked on its own, where any property may yet be bound. */
  readonly isAlone?: boolean
  /** The tag that uses a markup control. */
  readonly at?: Span
  /** The data context around it. */
  readonly outer: Scope
  /**
   * A control that uses itself cannot be compiled into its page for ever. Its properties are read
   * from this data context instead, and the inner use enters it again with other values.
   */
  readonly frame?: Scope
}

export interface ControlProperty {
  readonly name: string
  /** Without one, it has the type of whatever it is given. */
  readonly declaration?: Declaration
  /** For a command or another function. */
  readonly parameterCount?: number
  /** As the control's user wrote it, or its default. */
  readonly given?: PropertyValue
  /** The same as an expression. */
  readonly binding?: BoundBinding
  /** Whether it has no binding of its user's, so that the control may keep its own state in it. */
  readonly isLocal?: boolean
}

/** The name under which a recursive control's data context is passed. */
export const DATA_CONTEXT = 'DataContext'

export const propertyOf = (
  use: ControlUse | undefined,
  name: string,
): ControlProperty | undefined =>
  use?.properties.get(findName([...use.properties.keys()], name) ?? '')

export function methodOf(use: ControlUse | undefined, name: string) {
  const methods = use?.base?.info.instanceType.members.filter(({ isMethod }) => isMethod) ?? []
  return methods.find((method) => method.isPublic && findName([method.name], name))
}

export const hasMember = (use: ControlUse, name: string): boolean =>
  (propertyOf(use, name) ?? methodOf(use, name)) !== undefined
