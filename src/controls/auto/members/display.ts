import type { TypeDescription } from '../../../common/display/descriptions.js'
import { formatOf } from '../../../common/display/formats.js'
import type { Generated, WrittenValue } from '../../../common/display/generated.js'
import { binding, tag, type GeneratorContext } from '../../../compiler/index.js'
import { isPassword } from '../editors/editor-choice.js'
import { choicesOf, NAMING_MEMBERS, type Choices, type Surroundings } from './choices.js'
import { checkFormat } from './formats.js'
import { isList, isScalar, isUpload, rangeOf } from './kinds.js'
import { pathTo, propertyNamed, textCode, type Member } from './member.js'
import { titleOf, Unsuitable } from './unsuitable.js'

/** The path of the text that stands for a member's value, where that is another member. */
export function namingPath({ property, path, ownerPath = '_this' }: Member): string | undefined {
  const given = property.display.hintOptions?.['textProperty'] as string | undefined
  const beside = given && propertyNamed(property.owner, given)
  const inner = namingMember(property.type)
  return beside ? pathTo(ownerPath, beside.name) : inner && pathTo(path, inner.name)
}

const namingMember = (type: TypeDescription) =>
  NAMING_MEMBERS.flatMap((name) => propertyNamed(type, name) ?? []).find((it) => isScalar(it.type))

/** Whether a value of this type reads well as a short text. */
export const hasText = (type: TypeDescription): boolean =>
  isList(type)
    ? !isList(type.item!) && hasText(type.item!)
    : isScalar(type) || Boolean(namingMember(type) ?? rangeOf(type))

/** A member's value, for reading. */
export function displayOf(member: Member, around: Surroundings, options?: WrittenValue): Generated {
  const { bindingKind } = around.context
  const { display } = member.property
  if (isPassword(member)) return '••••••••'
  if (display.hint === 'richText')
    return tag('dot:HtmlLiteral', {
      Html: binding(`${bindingKind}: ${member.path}`),
      Sanitize: true,
    })
  return binding(`${bindingKind}: ${textExpression(member, around, options)}`)
}

function textExpression(member: Member, around: Surroundings, options?: WrittenValue): string {
  const { context } = around
  const { path, property } = member
  const { type, display } = property
  checkFormat(member)
  const choices = choicesOf(member, around, options)
  const naming = isScalar(type) && !choices && namingPath(member)
  if (naming) return naming
  const format = formatOf(display)

  const write = (code: string, { kind }: TypeDescription): string => {
    // `{0:n1} kg` is a whole text, and not the format of a number.
    if (format?.includes('{0')) return `string.Format(${JSON.stringify(format)}, ${code})`
    if (format !== undefined) return `${code}.ToString(${JSON.stringify(format)})`
    if (kind === 'date') return `${code}.ToString("${display.hint === 'date' ? 'd' : 'g'}")`
    return kind === 'string' ? code : `${code}.ToString()`
  }
  const one = (code: string, type: TypeDescription): string => {
    const [naming, range] = [namingMember(type), rangeOf(type)]
    if (choices && (choices.kind === 'listed' || choices.value))
      return chosen(code, choices, context)
    if (choices?.text) return pathTo(code, choices.text)
    if (isScalar(type)) return write(code, type)
    if (naming) return pathTo(code, naming.name)
    if (range) {
      const ends = range.map((end) => `(${write(pathTo(code, end.name), end.type)} ?? "")`)
      return `[${ends.join(', ')}].join(" – ")`
    }
    if (isUpload(type)) return `${code}.files.map(file => file.fileName).join(", ")`
    throw new Unsuitable(
      `${titleOf(member)} is of the type \`${property.type.name}\`, which cannot be shown as text.`,
      `Give it a template, as in <ContentTemplate-${member.name}>, or leave it out.`,
    )
  }

  const each = () => `[...${path}].map(item => ${one('item', type.item!)}).join(", ")`
  const text = isList(type) ? each() : one(path, type)
  if (!type.isNullable) return text
  return `${path} == null ? ${textCode(display.nullDisplayText ?? '', context)} : ${text}`
}

function chosen(code: string, choices: Choices, context: GeneratorContext): string {
  if (choices.kind === 'source') {
    const [value, text] = [choices.value!, choices.text!].map((name) => pathTo('choice', name))
    return `([...(${choices.path} ?? [])].filter(choice => ${value} == ${code}).map(choice => ${text})[0] ?? ${code})`
  }
  const values = JSON.stringify(choices.items.map(({ value }) => value))
  const texts = choices.items.map(({ text }) => textCode(text, context))
  return `([${texts.join(', ')}][${values}.indexOf(${code})] ?? ${code})`
}
