import {
  element,
  on,
  prop,
  when,
  type Command,
  type Content,
  type ControlContext,
  type PartKind,
  type definePart,
  type Value,
} from '../../compiler/index.js'
import { loadingAfter, refuseLoader } from '../data-pager/load-data.js'
import { withAttributes } from './attributes.js'
import { decorated, DECORATION } from './decorator.js'

/** What a column has to know of its grid. */
export interface Grid {
  /** False if its source has an error, which is not to be repeated for each column. */
  readonly isSound: boolean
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

const SORTING = '_control.DataSource.sortingOptions'
const onRow = { itemOf: 'DataSource' } as const
const unvalidated = { isUnprompted: true } as const

export const COLUMN_PROPS = {
  HeaderText: prop.value('text'),
  /** Replaces the header's text and its sort link. */
  HeaderTemplate: prop.template(),
  /** Shown below the header's text, in the grid's own data context. */
  FilterTemplate: prop.template(),
  HeaderCssClass: prop.value('text'),
  HeaderCellDecorators: prop.parts(DECORATION),
  /** Makes the header a link that sorts. It needs a data set, or the grid's `SortChanged`. */
  AllowSorting: prop.constant('boolean'),
  /** The path to sort by, such as `customer.name`. By default, that of `ValueBinding`. */
  SortExpression: prop.constant('text'),
  SortAscendingHeaderCssClass: prop.constant('text', { default: 'sort-asc' }),
  SortDescendingHeaderCssClass: prop.constant('text', { default: 'sort-desc' }),
  /** A CSS width for the header cell. */
  Width: prop.constant('text'),
  /** While false, the whole column is out of the page. It is read in the grid's own data context. */
  Visible: prop.value('boolean', { default: true }),
  /** With false, the edited row shows this column as the other rows do. */
  IsEditable: prop.constant('boolean', { default: true }),
  /** The class of each cell. It is read on the row's item. */
  CssClass: prop.value('text', onRow),
  CellDecorators: prop.parts(DECORATION, onRow),
  /** Used in place of `CellDecorators` in the edited row. */
  EditCellDecorators: prop.parts(DECORATION, onRow),
  /** The cell's content in the edited row, in place of the default editor. */
  EditTemplate: prop.template(onRow),

  SortKey: prop.derived('value: _control.SortExpression', {
    otherwise: 'value: pathOf(_control.ValueBinding)',
    onlyIf: 'AllowSorting',
  }),
  IsAscending: prop.derived(`value: ${SORTING}.isColumnSortedAscending(_control.SortKey)`),
  IsDescending: prop.derived(`value: ${SORTING}.isColumnSortedDescending(_control.SortKey)`),
  Direction: prop.derived(
    "value: _control.IsAscending ? 'ascending' : _control.IsDescending ? 'descending' : null",
  ),
  Sort: prop.derived(
    'command: _control.DataSource.setSortExpression(_control.SortKey)',
    unvalidated,
  ),
  SortAndLoad: prop.derived(
    loadingAfter(
      'DataSource',
      'options.sortingOptions.setSortExpression(_control.SortKey); options.pagingOptions.goToFirstPage()',
    ),
  ),
  TellHandler: prop.derived('command: _control.SortChanged(_control.SortKey)', unvalidated),
  RewindAndTellHandler: prop.derived(
    'command: _control.DataSource.goToFirstPageAndRefresh(); _control.SortChanged(_control.SortKey)',
    unvalidated,
  ),
}

type ColumnProps = Parameters<
  Parameters<typeof definePart<Column, typeof COLUMN_PROPS>>[1]['build']
>[0] & { readonly ValueBinding?: Value }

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
  const isSound = grid.isSound && props.ValueBinding?.kind !== 'error'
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
  return classes.reduce((host, name) => withAttributes(host, { class: name }), cell)
}

function sortCommand(props: ColumnProps, grid: Grid, context: ControlContext): Command | undefined {
  const refuse = (message: string, hint: string) => {
    context.refuse('AllowSorting', message, hint)
    return undefined
  }
  if (!props.SortKey) {
    const hint = 'Bind ValueBinding to a member, or name one: SortExpression="customer.name".'
    return refuse('This column has nothing to sort by.', hint)
  }
  if (grid.sortsBy === 'handler') return props.RewindAndTellHandler ?? props.TellHandler
  if (props.Sort)
    return grid.sortsBy === 'loader' ? (props.SortAndLoad ?? refuseLoader(context)) : props.Sort
  return props.IsAscending
    ? refuse(
        'This column sorts by a member that the browser is not sent, and the order would give it away.',
        'Sort by a public member that is neither hidden nor encrypted.',
      )
    : refuse(
        'Sorting needs a data set, or a SortChanged command on the grid.',
        'Bind DataSource to a GridViewDataSet, or add SortChanged={command: sortBy}.',
      )
}
