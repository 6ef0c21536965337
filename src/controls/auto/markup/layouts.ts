import type { FormBuilder, FormField } from '../../../common/display/auto-ui-options.js'
import type { AttributeValue, GeneratedTag } from '../../../common/display/generated.js'
import { didYouMean, tag, withAttributes, type GeneratorContext } from '../../../compiler/index.js'
import { rangeOf } from '../members/kinds.js'

function classed(host: GeneratedTag, ...names: (AttributeValue | false)[]): GeneratedTag
function classed(host: GeneratedTag | undefined, name: AttributeValue): GeneratedTag | undefined
function classed(host: GeneratedTag | undefined, ...names: (AttributeValue | false)[]) {
  return names.reduce(
    (all, name) => (all && name ? withAttributes(all, { class: name }) : all),
    host,
  )
}

const isBox = (kind: FormField['kind']) => /^(input|textArea|select)$/.test(kind)

/** An editor in Dotwire's own look. */
export const themedEditor = ({ kind, editor }: Pick<FormField, 'kind' | 'editor'>) =>
  classed(editor, isBox(kind) && 'dotwire-input', kind === 'value' && 'dotwire-value')

/** For frameworks that mark an invalid input with a class. */
const withInvalidClass = (editor: GeneratedTag, { value }: FormField, name: string) =>
  withAttributes(editor, { 'Validator.Value': value, 'Validator.InvalidCssClass': name })

export const responsive: FormBuilder = {
  fields: (content) => tag('div', { class: 'dotwire-fields' }, content),
  field(field) {
    const { kind, property, isRequired, description, errors } = field
    const isWide =
      kind === 'textArea' ||
      /^(richText|dateRange)$/.test(property.display.hint ?? '') ||
      rangeOf(property.type) !== undefined
    const label = classed(field.label, 'dotwire-label', isRequired && 'autoui-required')
    const editor = themedEditor(field)
    return classed(
      tag(
        'div',
        { class: 'dotwire-field' },
        kind === 'checkbox'
          ? tag('div', { class: 'dotwire-check' }, editor, label)
          : [label, editor],
        classed(description, 'dotwire-help'),
        errors,
      ),
      isWide && 'dotwire-wide',
    )
  },
}

interface TableClasses {
  readonly LabelCellCssClass?: AttributeValue
  readonly EditorCellCssClass?: AttributeValue
}

/** @param family What DotVVM starts the classes with. */
export const table = (family: 'autoui' | 'dynamicdata', classes: TableClasses): FormBuilder => ({
  fields: (content) =>
    tag(
      'table',
      {
        class: `dotwire-table ${family === 'autoui' ? '' : 'dotvvm-'}${family}-form-table`,
        role: 'presentation',
      },
      tag('tbody', {}, content),
    ),
  field(field) {
    const label = classed(field.label, field.isRequired && `${family}-required`)
    const content = [themedEditor(field), classed(field.description, 'dotwire-help'), field.errors]
    return tag(
      'tr',
      {},
      classed(tag('td', {}, label), `${family}-label`, classes.LabelCellCssClass),
      classed(tag('td', {}, content), `${family}-editor`, classes.EditorCellCssClass),
    )
  },
  section: (fieldset) => tag('tr', {}, tag('td', { colspan: 2 }, fieldset)),
})

export const BOOTSTRAP_CLASSES = {
  FormGroupCssClass: 'mb-3',
  LabelCssClass: 'form-label',
  FormControlCssClass: 'form-control',
  FormSelectCssClass: 'form-select',
  FormCheckCssClass: 'form-check',
  FormCheckLabelCssClass: 'form-check-label',
  FormCheckInputCssClass: 'form-check-input',
}

export const bootstrap = (
  classes: typeof BOOTSTRAP_CLASSES & { readonly WrapControlInDiv?: boolean },
): FormBuilder => ({
  fields: (content) => tag('div', {}, content),
  field(field) {
    const { kind, isRequired } = field
    const editorClass = {
      input: classes.FormControlCssClass,
      textArea: classes.FormControlCssClass,
      select: classes.FormSelectCssClass,
      checkbox: classes.FormCheckInputCssClass,
      value: 'form-control-plaintext',
      other: undefined,
    }[kind]
    const isCheck = kind === 'checkbox'
    const styled = classed(field.editor, editorClass)
    const editor = isCheck || isBox(kind) ? withInvalidClass(styled, field, 'is-invalid') : styled
    const labelClass = isCheck ? classes.FormCheckLabelCssClass : classes.LabelCssClass
    const label = classed(field.label, labelClass, isRequired && 'autoui-required')
    return tag(
      'div',
      { class: classes.FormGroupCssClass },
      isCheck
        ? tag('div', { class: classes.FormCheckCssClass }, editor, label)
        : [label, classes.WrapControlInDiv ? tag('div', {}, editor) : editor],
      classed(field.description, 'form-text'),
      classed(field.errors, 'invalid-feedback d-block'),
    )
  },
  section: (fieldset) => classed(fieldset, classes.FormGroupCssClass),
})

export const bulma: FormBuilder = {
  fields: (content) => tag('div', {}, content),
  field(field) {
    const { kind, isRequired } = field
    const name = { input: 'input', textArea: 'textarea' }[kind as string]
    const editor = name
      ? withInvalidClass(classed(field.editor, name), field, 'is-danger')
      : field.editor
    const control = kind === 'select' ? tag('div', { class: 'select' }, editor) : editor
    const label = classed(field.label, 'label', isRequired && 'autoui-required')
    const body = [
      tag('div', { class: 'control' }, control),
      classed(field.description, 'help'),
      classed(field.errors, 'help is-danger'),
    ]
    return tag(
      'div',
      { class: 'field is-horizontal' },
      classed(
        tag('div', { class: 'field-label' }, label),
        !/^(checkbox|value)$/.test(kind) && 'is-normal',
      ),
      tag('div', { class: 'field-body' }, tag('div', { class: 'field' }, body)),
    )
  },
  section: (fieldset) => classed(fieldset, 'block'),
}

export function layoutNamed(
  name: string,
  ownTable: FormBuilder,
  at: string,
  context: GeneratorContext,
): FormBuilder {
  const known = Object.entries({
    ...context.options.autoUI?.layouts,
    Responsive: responsive,
    Table: ownTable,
    Bootstrap: bootstrap(BOOTSTRAP_CLASSES),
    Bulma: bulma,
  })
  const [, found] = known.find(([it]) => it.toLowerCase() === name.toLowerCase()) ?? []
  if (found) return found
  const names = known.map(([it]) => it)
  const hint = didYouMean(name, names, `There are: ${names.join(', ')}.`)
  context.refuse(at, `There is no layout "${name}".`, hint)
  return responsive
}
