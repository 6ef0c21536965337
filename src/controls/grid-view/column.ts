import {
  element,
  on,
  prop,
  when,
  type Content,
  type ControlContext,
  type Given,
  type PartKind,
  type Value,
} from '../../compiler/index.js'
import { withHtmlAttributes } from '../shared/attributes.js'
import { decorated, DECORATION } from './decorator.js'
import { SORT_PROPS, sortCommand } from './sorting.js'

/** What a column has to know of its grid. */
export interface Grid {
  readonly source: Value
  readonly hasFilterRow: boolean
  readonly sortsBy: 'dataSet' | 'handler' | 'loader'
}

export interface Column {
  header(grid: Grid): Content
  readonly filter: Content
  readonly cell: Content
  /** Only asked for with `InlineEditing`. */
  editCell(): Content
}

export const COLUMN: PartKind<Column> = { name: 'column' }

export const onRow = { itemOf: 'DataSource' } as const
export const COLUMN_PROPS = {
  /** The header's text. It also labels the editor in the edited row. */
  HeaderText: prop.value('text'),
  /** Replaces the header's text and its sort link. */
  HeaderTemplate: prop.template(),
  /** Shown below the header's text, in the grid's own data context. */
  FilterTemplate: prop.template(),
  /** Classes of the header cell. */
  HeaderCssClass: prop.value('text'),
  /** For the header cell. */
  HeaderCellDecorators: prop.parts(DECORATION),
  ...SORT_PROPS,
  /** A CSS width for the header cell. */
  Width: prop.constant('text'),
  /** While false, the whole column is out of the page. It is read in the grid's own data context. */
  Visible: prop.value('boolean', { default: true }),
  /** With false, the edited row shows this column as the other rows do. */
  IsEditable: prop.constant('boolean', { default: true }),
  /** The class of each cell. It is read on the row's item. */
  CssClass: prop.value('text', onRow),
  /** For each cell. They are read on the row's item. */
  CellDecorators: prop.parts(DECORATION, onRow),
  /** Used in place of `CellDecorators` in the edited row. */
  EditCellDecorators: prop.parts(DECORATION, onRow),
  /** The cell's content in the edited row, in place of the default editor. */
  EditTemplate: prop.template(onRow),
}

type ColumnProps = Given<typeof COLUMN_PROPS> & { readonly ValueBinding?: Value }

/** @param editor Asked for only where the column is editable and has no `EditTemplate`. */
export function column(
  props: ColumnProps,
  context: ControlContext,
  content: Content,
  editor: () => Content,
): Column {
  const shown = (cell: Content) => when(props.Visible, cell)
  const cell = (decorations: ColumnProps['CellDecorators'], inner: Content) =>
    shown(decorated(element('td', { class: props.CssClass }, inner), decorations))
  const plain = cell(props.CellDecorators, content)
  return {
    header: (grid) => shown(decorated(header(props, grid, context), props.HeaderCellDecorators)),
    filter: shown(element('td', {}, props.FilterTemplate)),
    cell: plain,
    editCell: () =>
      props.IsEditable ? cell(props.EditCellDecorators, props.EditTemplate ?? editor()) : plain,
  }
}

function header(props: ColumnProps, grid: Grid, context: ControlContext) {
  const { IsAscending, IsDescending, HeaderText, Width } = props
  // An error in either binding is not to be repeated for the column.
  const isSound = grid.source.kind !== 'error' && props.ValueBinding?.kind !== 'error'
  const sort = props.AllowSorting && isSound ? sortCommand(props, grid, context) : undefined
  const title = sort
    ? element('a', { href: '#' }, on('click', sort), HeaderText)
    : element('span', {}, HeaderText)
  const cell = element(
    'th',
    {
      scope: 'col',
      class: props.HeaderCssClass,
      style: Width && `width:${Width}`,
      'aria-sort': props.Direction,
    },
    props.HeaderTemplate ?? title,
    !grid.hasFilterRow && props.FilterTemplate,
  )
  const classes = [
    IsAscending?.choose(props.SortAscendingHeaderCssClass, null),
    IsDescending?.choose(props.SortDescendingHeaderCssClass, null),
  ]
  return classes.reduce((host, name) => withHtmlAttributes(host, { class: name }), cell)
}
