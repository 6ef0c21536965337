import type { Expression, TypeSyntax } from '../1-parse/expression-tree.js'
import { js, literal } from '../code/code.js'
import type { ValueType } from '../typescript/value-type.js'
import type { Heading } from './directives.js'
import type { Resolution } from './position.js'
import { typeCode } from './type-code.js'
import type { Declaration } from './view-tree.js'

/** As much of a type as decides how an attribute's text is read. */
export type Form = 'boolean' | 'number' | 'decimal' | 'string' | 'other'

/** A markup control's property, from `@property` or from its `@baseType`. */
export interface DeclaredProperty {
  readonly name: string
  readonly declaration: Declaration
  readonly form: Form | 'function' | 'template'
  /** For an array, which an attribute gives as a list with commas. */
  readonly itemForm?: Form
  readonly parameterCount?: number
  readonly isNullable: boolean
  readonly isRequired: boolean
  /** `'base'` if the class's own initialiser gives it. */
  readonly initial?: Expression | 'base'
}

const FORMS: readonly [RegExp, DeclaredProperty['form']][] = [
  [/^(bool|boolean|Boolean)$/, 'boolean'],
  [/^(number|u?int|u?short|u?long|s?byte|float|double|Int\d+|Double|Single)$/, 'number'],
  [/^[dD]ecimal$/, 'decimal'],
  [/^[sS]tring$/, 'string'],
  [/^(Command|Action|Func)$/, 'function'],
  [/^I?Template$/, 'template'],
]

const isNothing = (type: TypeSyntax) =>
  type.kind === 'named' && /^(null|undefined)$/.test(type.name)

export function declaredProperties(heading: Heading, resolution: Resolution): DeclaredProperty[] {
  const own = heading.all('property').map(({ name, type, initial, options }): DeclaredProperty => {
    const alternatives = type.kind === 'unionType' ? type.options : [type]
    const present = alternatives.filter((option) => !isNothing(option))
    const shape = present.length === 1 ? shapeOfSyntax(present[0]!) : { form: 'other' as const }
    const code =
      shape.form === 'template' ? 'never' : typeCode(type, heading.names, resolution.report)
    return {
      ...shape,
      name,
      initial,
      declaration: { type: code, span: type.span },
      isNullable: present.length < alternatives.length,
      isRequired: options.some(
        ({ name, value }) =>
          /(^|\.)required$/i.test(name) && value.kind === 'literal' && value.value,
      ),
    }
  })

  const declared = [...fromBaseType(heading), ...own]
  resolution.declarations.push(...declared.map(({ declaration }) => declaration))
  return declared
}

function shapeOfSyntax(
  type: TypeSyntax,
): Pick<DeclaredProperty, 'form' | 'itemForm' | 'parameterCount'> {
  if (type.kind === 'functionType')
    return { form: 'function', parameterCount: type.parameters.length }
  if (type.kind === 'arrayType')
    return { form: 'other', itemForm: shapeOfSyntax(type.item).form as Form }
  if (type.kind !== 'named') return { form: 'other' }

  const name = type.name.split('.').at(-1)!
  const [item] = type.args
  if (item && /^(I?(ReadOnly)?List|(Readonly)?Array|IEnumerable)$/.test(name)) {
    return { form: 'other', itemForm: shapeOfSyntax(item).form as Form }
  }
  const form = FORMS.find(([pattern]) => pattern.test(name))?.[1] ?? 'other'
  const parameterCount = type.args.length - (name === 'Func' ? 1 : 0)
  return form === 'function' ? { form, parameterCount } : { form }
}

/** The class's public data members are its properties. */
function fromBaseType({ baseType }: Heading): DeclaredProperty[] {
  const members = baseType?.token?.type().classInfo?.instanceType.members ?? []
  return members
    .filter(({ isPublic, isMethod, isGetter, isArrowMethod, isParameterProperty, marks, name }) => {
      const isData = isPublic && !isMethod && !isGetter && !isArrowMethod && !isParameterProperty
      return isData && marks.length === 0 && name !== 'dataContext'
    })
    .map(({ name, type, isAssignedLater }) => ({
      name,
      declaration: { type: js`${baseType!.type}[${literal(name)}]`, span: baseType!.span },
      form: type.category === 'function' ? 'function' : formOf(type),
      itemForm: type.category === 'array' ? formOf(type.typeArguments[0]!) : undefined,
      parameterCount: type.category === 'function' ? type.parameterCount : undefined,
      isNullable: type.isNullable,
      isRequired: isAssignedLater && !type.isNullable,
      initial: type.category === 'function' || isAssignedLater ? undefined : 'base',
    }))
}

const formOf = ({ category }: ValueType): Form =>
  category === 'boolean' || category === 'number' || category === 'decimal' || category === 'string'
    ? category
    : 'other'
