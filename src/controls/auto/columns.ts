import type { GeneratedTag } from '../../common/display/generated.js'
import {
  defineGenerator,
  prop,
  withAttributes,
  type GeneratorContext,
} from '../../compiler/index.js'
import { COLUMN } from '../grid-view/column.js'
import { column, GRID } from './markup/column.js'
import { boundMember, givenFor } from './members/member.js'
import {
  BOUND_MEMBERS,
  refuseStrays,
  requireObject,
  SELECTION_PROPS,
  selectMembers,
} from './members/selection.js'
import { orRefused } from './members/unsuitable.js'
import { STYLES } from './styles.js'

const part = { of: COLUMN, itemOf: 'DataSource' }

const withRest = (made: GeneratedTag, context: GeneratorContext): GeneratedTag =>
  withAttributes({ ...made, children: [...made.children, context.restContent] }, context.rest)

const COLUMNS_PROPS = {
  ...SELECTION_PROPS,
  ...BOUND_MEMBERS,
  /** In place of a column's label. */
  Headers: prop.group('Header-', prop.value('text')),
  /** With false, the edited row shows the column as the other rows do. */
  Editability: prop.group('IsEditable-', prop.constant('boolean')),
  /** Runs after a change to that member in the edited row has been stored. */
  Changes: prop.group('Changed-', prop.command()),
  /** In place of a column's text. */
  ContentTemplates: prop.group('ContentTemplate-', prop.template()),
  /** In place of its editor in the edited row. */
  EditorTemplates: prop.group('EditorTemplate-', prop.template()),
}

/** Among a GridView's columns: one for each member of its rows. Other attributes go to every column. */
export const GridViewColumns = defineGenerator({
  part,
  props: COLUMNS_PROPS,
  generate(props, context) {
    const [type] = context.dataTypes
    if (!requireObject(type, context)) return undefined
    context.link(STYLES)
    const members = selectMembers(type, props, GRID, context)
    refuseStrays(COLUMNS_PROPS, props, members, context)
    return members.map((member) =>
      orRefused(context, `Property-${member.name}`, () => {
        const given = {
          viewName: props.ViewName,
          header: givenFor(props.Headers, member),
          isEditable: givenFor(props.Editability, member),
          changed: givenFor(props.Changes, member),
          content: givenFor(props.ContentTemplates, member),
          editor: givenFor(props.EditorTemplates, member),
        }
        return withRest(column(member, given, context), context)
      }),
    )
  },
})

/** The generated column of one member. It also takes the properties and templates of any column. */
export const GridViewColumn = defineGenerator({
  part,
  props: {
    /** The member to show. It is read on the row's item. */
    Property: prop.field({ required: true }),
    /** In place of the member's label. */
    HeaderText: prop.value('text'),
    /** With false, the edited row shows the column as the other rows do. */
    IsEditable: prop.constant('boolean'),
    /** Runs after a change in the edited row has been stored. */
    Changed: prop.command(),
    /** In place of the member's text. */
    ContentTemplate: prop.template(),
    /** In place of its editor in the edited row. */
    EditTemplate: prop.template(),
  },
  generate(props, context) {
    context.link(STYLES)
    const given = {
      header: props.HeaderText,
      isEditable: props.IsEditable,
      changed: props.Changed,
      content: props.ContentTemplate,
      editor: props.EditTemplate,
    }
    return orRefused(context, 'Property', () =>
      withRest(column(boundMember(props.Property, context), given, context), context),
    )
  },
})
