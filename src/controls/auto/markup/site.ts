import type { FormBuilder } from '../../../common/display/auto-ui-options.js'
import type { TypeDescription } from '../../../common/display/descriptions.js'
import type { AttributeValue } from '../../../common/display/generated.js'
import type { GeneratorContext } from '../../../compiler/index.js'
import type { Surroundings } from '../members/choices.js'
import type { Condition } from '../members/conditions.js'
import { givenAttribute } from './ids.js'

/** Where in a form a field stands. */
export interface Site extends Surroundings {
  readonly builder: FormBuilder
  readonly viewName: string | undefined
  readonly idPrefix: AttributeValue
  /** From the form, and from the members that lead here. */
  readonly conditions: readonly Condition[]
  readonly isReadOnly: boolean
  /** The types of the objects around it. */
  readonly within: readonly TypeDescription[]
}

export const siteOf = (
  builder: FormBuilder,
  viewName: string | undefined,
  context: GeneratorContext,
): Site => ({
  context,
  builder,
  viewName,
  dataTypes: context.dataTypes,
  idPrefix: givenAttribute(context, 'id'),
  conditions: [],
  isReadOnly: context.bindingKind === 'resource',
  within: [],
})
