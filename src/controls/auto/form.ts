import type { FormBuilder } from '../../common/display/auto-ui-options.js'
import type { Generated } from '../../common/display/generated.js'
import {
  binding,
  defineGenerator,
  prop,
  tag,
  withAttributes,
  type GeneratorContext,
  type WrittenProps,
} from '../../compiler/index.js'
import { fieldOrSection, section, withoutCompanions } from './markup/fields.js'
import { idMode } from './markup/ids.js'
import { bootstrap, BOOTSTRAP_CLASSES, bulma, layoutNamed, table } from './markup/layouts.js'
import { siteOf, type Site } from './markup/site.js'
import { includedIf, visibilityOf } from './members/conditions.js'
import { givenFor, textOf, type Member } from './members/member.js'
import {
  BOUND_MEMBERS,
  FORM,
  refuseStrays,
  requireObject,
  SELECTION_PROPS,
  selectMembers,
} from './members/selection.js'
import { STYLES } from './styles.js'

export const FORM_PROPS = {
  ...SELECTION_PROPS,
  ...BOUND_MEMBERS,
  /** What `@Display` groups become: fieldsets, the steps of a Stepper, or nothing. */
  Groups: prop.choice('Sections', 'Steps', 'None'),
  /** With steps: the command of the last step's button. */
  Finish: prop.command(),
  /** With steps: the text of the last step's button. */
  FinishText: prop.value('text'),
  /** While this is false, no field takes input. */
  Enabled: prop.value('boolean'),
  /** In place of a field's label. */
  Labels: prop.group('Label-', prop.value('text')),
  /** While it is false, the field is out of the page. Its rules still apply. */
  Visibility: prop.group('Visible-', prop.value('boolean')),
  /** While it is false, the field takes no input. */
  Enabling: prop.group('Enabled-', prop.value('boolean')),
  /** Runs after the user's change of that field has been stored. */
  Changes: prop.group('Changed-', prop.command()),
  /** The list that a field's choices come from. */
  Options: prop.group('Options-', prop.value('list')),
  /** Makes the field an Autocomplete with this `Search`. */
  Searches: prop.group('Search-', prop.command()),
  /** For a nested object or a collection: the command that adds one. */
  Additions: prop.group('Add-', prop.command()),
  /** In place of a field's editor. The label and the errors stay. */
  Editors: prop.group('EditorTemplate-', prop.template()),
  /** In place of a whole field. */
  FieldTemplates: prop.group('FieldTemplate-', prop.template()),
}

export const CELL_PROPS = {
  /** For the table layout: classes of each label's cell. */
  LabelCellCssClass: prop.constant('text'),
  /** For the table layout: classes of each editor's cell. */
  EditorCellCssClass: prop.constant('text'),
}

/** A member that has no field can still fail a rule, and Save would then seem to do nothing. */
const OTHER_ERRORS = tag('dot:ValidationSummary', {
  Target: binding('value: _this'),
  OnlyUnshownErrors: true,
  class: 'dotwire-other-errors',
})

type FormProps = WrittenProps<typeof FORM_PROPS>

export function form(props: FormProps, builder: FormBuilder, context: GeneratorContext): Generated {
  const [type] = context.dataTypes
  if (!requireObject(type, context)) return undefined
  context.link(STYLES)
  const site = {
    ...siteOf(builder, props.ViewName, context),
    conditions: [props.Enabled],
    within: [type],
  }
  const members = withoutCompanions(selectMembers(type, props, FORM, context), site)
  refuseStrays(FORM_PROPS, props, members, context)
  if (props.Finish && props.Groups !== 'Steps')
    context.refuse('Finish', 'Only a form with steps has a Finish button.', 'Add Groups="Steps".')

  const fieldsOf = (shown: readonly Member[]) => shown.map((it) => fieldFor(it, props, site))
  const isFlat = props.Groups === 'None' || props.GroupName !== undefined
  const groups = groupsOf(members, isFlat)
  if (props.Groups === 'Steps' && groups.every(([name]) => name === undefined)) {
    const hint = 'Put its members into groups with @Display({ groupName }).'
    context.refuse('Groups', 'This form has no groups to make steps of.', hint)
  }
  const steps = () =>
    groups.map(([name = 'Dotwire.OtherDetails', shown]) => {
      const attributes = { Title: textOf(name, context), Visible: visibilityOf(...shown) }
      return tag('dot:Step', attributes, builder.fields(fieldsOf(shown)))
    })
  const sections = () =>
    groups.map(([name, shown]) => {
      if (name === undefined) return fieldsOf(shown)
      const fields = builder.fields(fieldsOf(shown))
      return includedIf(visibilityOf(...shown), section(textOf(name, context), fields, site))
    })

  const { Finish, FinishText } = props
  const content =
    props.Groups === 'Steps'
      ? tag('dot:Stepper', { Finish, FinishText }, steps())
      : builder.fields(sections())
  const root = tag(
    'div',
    { class: 'dotwire-form', ...idMode(context) },
    context.restContent,
    content,
    !site.isReadOnly && OTHER_ERRORS,
  )
  return withAttributes(root, context.rest)
}

/** Each group stands where its first member does. */
function groupsOf(members: readonly Member[], isFlat: boolean) {
  const nameOf = ({ property }: Member) => (isFlat ? undefined : property.display.groupName)
  return [...new Set(members.map(nameOf))].map(
    (name) => [name, members.filter((member) => nameOf(member) === name)] as const,
  )
}

function fieldFor(member: Member, props: FormProps, site: Site): Generated {
  const template = givenFor(props.FieldTemplates, member)
  const content = template
    ? includedIf(visibilityOf(member), template)
    : fieldOrSection(member, site, {
        label: givenFor(props.Labels, member),
        enabled: givenFor(props.Enabling, member),
        changed: givenFor(props.Changes, member),
        options: givenFor(props.Options, member),
        search: givenFor(props.Searches, member),
        add: givenFor(props.Additions, member),
        editor: givenFor(props.Editors, member),
      })
  return includedIf(givenFor(props.Visibility, member), content)
}

/** A labelled editor, with its errors, for each member of the data context. */
export const Form = defineGenerator({
  props: {
    /** `Responsive`, `Table`, `Bootstrap`, `Bulma`, or one of the config's `autoUI.layouts`. */
    Layout: prop.constant('text'),
    ...FORM_PROPS,
    ...CELL_PROPS,
  },
  generate(props, context) {
    const name = props.Layout ?? context.options.autoUI?.defaultLayout ?? 'Responsive'
    return form(props, layoutNamed(name, table('autoui', props), 'Layout', context), context)
  },
})

const cssClass = (name: keyof typeof BOOTSTRAP_CLASSES) =>
  prop.constant('text', { default: BOOTSTRAP_CLASSES[name] })

/** An `auto:Form` in Bootstrap 5's markup. The app links Bootstrap's stylesheet. */
export const BootstrapForm = defineGenerator({
  props: {
    ...FORM_PROPS,
    /** Classes of the element around each field, and of each section. */
    FormGroupCssClass: cssClass('FormGroupCssClass'),
    /** Classes of each label but a check box's. */
    LabelCssClass: cssClass('LabelCssClass'),
    /** Classes of each text box and text area. */
    FormControlCssClass: cssClass('FormControlCssClass'),
    /** Classes of each drop-down. */
    FormSelectCssClass: cssClass('FormSelectCssClass'),
    /** Classes of the element around a check box and its label. */
    FormCheckCssClass: cssClass('FormCheckCssClass'),
    /** Classes of a check box's label. */
    FormCheckLabelCssClass: cssClass('FormCheckLabelCssClass'),
    /** Classes of each check box. */
    FormCheckInputCssClass: cssClass('FormCheckInputCssClass'),
    /** Puts each editor but a check box into a `<div>` of its own. */
    WrapControlInDiv: prop.constant('boolean', { default: false }),
  },
  generate: (props, context) => form(props, bootstrap(props), context),
})

/** An `auto:Form` in Bulma's markup. The app links Bulma's stylesheet. */
export const BulmaForm = defineGenerator({
  props: FORM_PROPS,
  generate: (props, context) => form(props, bulma, context),
})
