import type { Generated } from '../../common/display/generated.js'
import { defineGenerator, prop, tag, withAttributes } from '../../compiler/index.js'
import { editorOf, lookOf } from './editors/edit.js'
import { isNested, nested } from './markup/fields.js'
import { givenAttribute, idMode, idsOf } from './markup/ids.js'
import { responsive, themedEditor } from './markup/layouts.js'
import { siteOf } from './markup/site.js'
import { includedIf, isEditable, visibilityOf } from './members/conditions.js'
import { displayOf } from './members/display.js'
import { labelOf } from './members/label.js'
import { boundMember } from './members/member.js'
import { orRefused } from './members/unsuitable.js'
import { STYLES } from './styles.js'

/** The editor that a form would have for one member, without a label or errors. It takes the HTML attributes. */
export const Editor = defineGenerator({
  props: {
    /** The member to edit. */
    Property: prop.field({ required: true }),
    /** Runs after the user's change has been stored. */
    Changed: prop.command(),
    /** While this is false, it takes no input. */
    Enabled: prop.value('boolean'),
    /** The list that its choices come from. */
    Options: prop.value('list'),
    /** Makes it an Autocomplete with this `Search`. */
    Search: prop.command(),
    /** Decides whether a member whose `@Enabled` has `viewNames` can be edited. */
    ViewName: prop.constant('text'),
    /** In place of the editor. */
    OverrideTemplate: prop.template(),
  },
  generate(props, context) {
    context.link(STYLES)
    const member = boundMember(props.Property, context)
    const site = siteOf(responsive, props.ViewName, context)
    const given = {
      enabled: props.Enabled,
      changed: props.Changed,
      options: props.Options,
      search: props.Search,
    }
    // With an ID, a label of the view's is likely to name it.
    const isNamed = givenAttribute(context, 'id') ?? givenAttribute(context, 'aria-labelledby')
    const attributes = isNamed ? {} : { 'aria-label': labelOf(member, context) }
    const placed = (name: string, content: Generated) =>
      withAttributes(tag(name, idMode(context), content), context.rest)

    const editor = orRefused(context, 'Property', () => {
      if (props.OverrideTemplate) return props.OverrideTemplate
      const canEdit = !site.isReadOnly && isEditable(member, props.ViewName)
      if (!canEdit && !isNested(member, site, given))
        return placed('span', displayOf(member, site, props.Options))
      const made =
        canEdit && editorOf(member, { ...given, attributes, conditions: [props.Enabled] }, site)
      if (!made)
        return placed('div', nested(member, idsOf(member, site.idPrefix, context), site, given))

      const kind = givenAttribute(context, 'class') ? 'other' : lookOf(made)
      const host = withAttributes(themedEditor({ kind, editor: made.tag }), context.rest)
      return { ...host, children: [host.children, context.restContent] }
    })
    return includedIf(visibilityOf(member), editor)
  },
})
