import type { PropertyDescription, TypeDescription } from '../../../common/display/descriptions.js'
import type { GeneratedText, WrittenValue } from '../../../common/display/generated.js'
import { binding, type GeneratorContext } from '../../../compiler/index.js'

/** A member, and how bindings reach it from the data context that markup is generated for. */
export interface Member {
  /** What attributes such as `Label-name` call it. */
  readonly name: string
  readonly property: PropertyDescription
  readonly path: string
  /** Absent for an expression that is no member of anything. */
  readonly ownerPath?: string
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u

/** Alone, these would not be read as a member. */
const NO_NAME =
  /^(_.*|true|false|null|undefined|new|typeof|void|delete|await|in|var|let|const|this|default|string|int|object)$/

export function pathTo(ownerPath: string, name: string): string {
  if (!IDENTIFIER.test(name)) return `${ownerPath}[${JSON.stringify(name)}]`
  return ownerPath === '_this' && !NO_NAME.test(name) ? name : `${ownerPath}.${name}`
}

export const memberOf = (property: PropertyDescription, ownerPath = '_this'): Member => ({
  name: property.name,
  property,
  path: pathTo(ownerPath, property.name),
  ownerPath,
})

/** Views name members in either casing. */
export const propertyNamed = (type: TypeDescription, name: string) =>
  type.properties.find((it) => it.name === name) ??
  type.properties.find((it) => it.name.toLowerCase() === name.toLowerCase())

/** What a `Property` binding names. Any other expression is a member without decorators. */
export function boundMember(value: WrittenValue, context: GeneratorContext, name?: string): Member {
  const { type, member } = context.inspect(value)
  if (member) {
    context.shows(member.property.owner)
    return { ...memberOf(member.property, member.ownerPath), ...(name && { name }) }
  }
  const isPlace = /^_control\.\w+$|^[\w.]+\[\w+\]$/.test(value.code!)
  const property: PropertyDescription = {
    name: name ?? /\w+$/.exec(value.code!)?.[0] ?? 'value',
    owner: context.dataTypes[0],
    type,
    display: {},
    rules: {},
    givenName: undefined,
    isWritable: isPlace,
    isGetter: false,
  }
  return { name: property.name, property, path: isPlace ? value.code! : `(${value.code})` }
}

/** A key of a resource file is looked up for each request. */
export const textOf = (text: string, context: GeneratorContext): GeneratedText =>
  context.hasText(text) ? binding(`resource: ${text}`) : text

/** The same, within an expression. */
export const textCode = (text: string, context: GeneratorContext): string =>
  context.hasText(text) ? text : JSON.stringify(text)

/** The attribute or template of a group such as `Label-` that is meant for this member. */
export const givenFor = <Given>(group: Readonly<Record<string, Given>>, { name }: Member) =>
  group[name] ??
  Object.entries(group).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1]
