import type { Generated, GeneratedTag } from '../../common/display/generated.js'
import { defineGenerator, prop, tag, withAttributes } from '../../compiler/index.js'
import { Editor } from './editor.js'
import { CELL_PROPS, form, FORM_PROPS } from './form.js'
import { isTag } from './markup/column.js'
import { layoutNamed, table } from './markup/layouts.js'

/** An `auto:Form` as a table, with the class names of DotVVM's Dynamic Data. */
export const DynamicEntity = defineGenerator({
  props: {
    /** As `Layout` of `auto:Form`. */
    FormBuilderName: prop.constant('text'),
    /** In place of all the fields. */
    ContentTemplate: prop.template(),
    ...FORM_PROPS,
    ...CELL_PROPS,
    /** As in `auto:Form`. */
    Groups: prop.choice('None', 'Sections', 'Steps'),
  },
  generate(props, context) {
    if (props.ContentTemplate)
      return withAttributes(tag('div', {}, props.ContentTemplate), context.rest)
    const name = props.FormBuilderName ?? context.options.autoUI?.defaultLayout ?? 'Table'
    const builder = layoutNamed(name, table('dynamicdata', props), 'FormBuilderName', context)
    return form(props, builder, context)
  },
})

/** Another name of `auto:Editor`. */
export const DynamicEditor = Editor

/** Adds `auto:GridViewColumns` to the GridView inside it. */
export const DynamicDataGridViewDecorator = defineGenerator({
  props: {
    /** On which side of the grid's own columns the generated ones stand. */
    ColumnPlacement: prop.choice('Left', 'Right'),
    /** Chooses among members whose `@Visible` or `@Enabled` has `viewNames`. */
    ViewName: prop.constant('text'),
    /** One GridView, and nothing else. */
    Content: prop.template({ isContent: true, required: true }),
  },
  generate({ ColumnPlacement, ViewName, Content }, context) {
    const [grid, ...others] = Content.filter((node) => node.kind === 'tag' || !node.isBlank)
    if (grid?.kind !== 'tag' || !/:\w*GridView$/i.test(grid.name) || others.length > 0) {
      const hint = 'Put one <dot:GridView> into it, and nothing else.'
      context.refuse('', 'This decorator needs a GridView.', hint)
      return undefined
    }

    const generated = tag('auto:GridViewColumns', { ViewName })
    const extended = (host: GeneratedTag): GeneratedTag => ({
      ...host,
      children:
        ColumnPlacement === 'Left' ? [generated, host.children] : [host.children, generated],
    })
    const isColumns = (child: Generated) => isTag(child, 'Columns')
    const children = grid.children.map((child) => (isColumns(child) ? extended(child) : child))
    return withAttributes(
      grid.children.some(isColumns) ? { ...grid, children } : extended(grid),
      context.rest,
    )
  },
})
