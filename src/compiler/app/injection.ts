import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { constructorCycle } from '../diagnostics/app.js'
import { DIST } from '../package-paths.js'
import type { ClassInfo, ConstructorParameter } from '../typescript/class-info.js'
import type { MemberInfo } from '../typescript/member-info.js'
import type { Place } from '../typescript/place.js'
import type { ValueType } from '../typescript/value-type.js'
import type { AppReference, AppSymbols } from './app-symbols.js'
import type { App } from './app.js'

/** A constructor parameter or a property that the container is to fill. */
export interface Dependency {
  readonly name: string
  readonly typeName: string
  /** Absent if the type has no token, which is an error only if the class is ever resolved. */
  readonly token?: AppReference
  /** The `Player` of `Repository<Player>`. */
  readonly typeArgument?: AppReference
  readonly isOptional: boolean
  /** An array takes every registration of its item's token. */
  readonly isMultiple: boolean
  readonly isDecorated: boolean
}

export interface InjectionPlan {
  readonly target: AppReference
  readonly isAbstract: boolean
  readonly parameters: readonly Dependency[]
  readonly properties: readonly Dependency[]
}

/** A class is its own token; an interface's is the exported constant of the same name. */
function tokenOf(type: ValueType, symbols: AppSymbols): AppReference | undefined {
  if (type.category !== 'object' && type.category !== 'function') return undefined
  if (type.origin !== 'app') return undefined
  const { classInfo, declaration } = type.nonNullable
  if (classInfo) return symbols.referenceToClass(classInfo)
  if (!declaration) return undefined
  const constants = symbols.find(declaration.name).filter(({ kind }) => kind === 'value')
  return symbols.referenceTo(declaration.name, declaration.file) ?? constants[0]
}

function dependency(name: string, type: ValueType, symbols: AppSymbols) {
  const isMultiple = type.category === 'array'
  const token = tokenOf(isMultiple ? (type.typeArguments[0] ?? type) : type, symbols)
  return {
    name,
    typeName: type.text,
    token,
    typeArgument: typeArgumentOf(type, symbols),
    isMultiple,
  }
}

/** Only Dotwire's own classes make use of one, and naming a class brings it into the bundle. */
function typeArgumentOf(type: ValueType, symbols: AppSymbols): AppReference | undefined {
  const isOwn = type.category === 'object' && type.classInfo?.place.fileName.startsWith(`${DIST}/`)
  const argument = isOwn ? type.typeArguments[0]?.classInfo : undefined
  return argument && symbols.referenceToClass(argument)
}

/** The types of a class's constructor parameters, and of the properties that the container fills. */
export const injectedTypesOf = (info: ClassInfo): { type: ValueType; place: Place }[] => [
  ...info.parameters,
  ...info.instanceType.members
    .filter((member) => member.marks.includes('inject') || isInjectedIfRegistered(member))
    .map(({ type, place = info.place }) => ({ type, place })),
]

export const isInjectedParameter = (
  parameter: ConstructorParameter,
  symbols: AppSymbols,
): boolean =>
  parameter.isDecorated || dependency(parameter.name, parameter.type, symbols).token !== undefined

/** DotVVM's way: a member kept out of the state and left unassigned is filled if it is registered. */
const isInjectedIfRegistered = (member: MemberInfo): boolean =>
  member.marks.includes('bind:None') && member.isAssignedLater

export function planInjection(info: ClassInfo, symbols: AppSymbols): InjectionPlan | undefined {
  const parameters = info.parameters.map(({ name, type, isOptional, isDecorated }) => ({
    ...dependency(name, type, symbols),
    isOptional,
    isDecorated,
  }))
  const properties = info.instanceType.members.flatMap((member) => {
    const isDecorated = member.marks.includes('inject') && !member.isParameterProperty
    if (!isDecorated && !isInjectedIfRegistered(member)) return []
    const isOptional = !isDecorated || member.type.isNullable
    return { ...dependency(member.name, member.type, symbols), isOptional, isDecorated }
  })

  const target = symbols.referenceToClass(info)
  const { isAbstract } = info
  const hasNeeds = parameters.length + properties.length > 0 || isAbstract
  return target && hasNeeds ? { target, isAbstract, parameters, properties } : undefined
}

/** Classes that need each other to be built, each cycle reported once. */
export function findConstructorCycles(classes: readonly ClassInfo[], app: App): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  const finished = new Set<string>()

  const visit = (info: ClassInfo, trail: readonly ClassInfo[]): void => {
    const start = trail.findIndex(({ id }) => id === info.id)
    if (start >= 0) {
      const names = [...trail.slice(start), info].map(({ name }) => name)
      diagnostics.push(app.diagnosticAt(info.place, constructorCycle(names)))
    }
    if (start >= 0 || finished.has(info.id)) return
    for (const { type, isOptional, isDecorated } of info.parameters) {
      const needed = isOptional || isDecorated || type.isNullable ? undefined : type.classInfo
      // An abstract class stands for whatever is registered for it.
      if (needed && !needed.isAbstract) visit(needed, [...trail, info])
    }
    finished.add(info.id)
  }
  for (const info of classes) visit(info, [])
  return diagnostics
}
