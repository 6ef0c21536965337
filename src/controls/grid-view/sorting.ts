import {
  prop,
  sortProblemIn,
  type Command,
  type ControlContext,
  type Given,
} from '../../compiler/index.js'
import { loadingAfter, refuseLoader } from '../shared/load-data.js'
import type { Grid } from './column.js'

const SORTING = '_control.DataSource.sortingOptions'

const unvalidated = { isUnprompted: true } as const

export const SORT_PROPS = {
  /** Makes the header a link that sorts. It needs a data set, or the grid's `SortChanged`. */
  AllowSorting: prop.constant('boolean'),
  /** The path to sort by, such as `customer.name`, or a key that your loader knows. By default, the path of `ValueBinding`. */
  SortExpression: prop.constant('text'),
  /** The header cell's class while the rows ascend by this column. */
  SortAscendingHeaderCssClass: prop.constant('text', { default: 'sort-asc' }),
  /** The header cell's class while the rows descend by this column. */
  SortDescendingHeaderCssClass: prop.constant('text', { default: 'sort-desc' }),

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

export function sortCommand(
  props: Given<typeof SORT_PROPS>,
  grid: Grid,
  context: ControlContext,
): Command | undefined {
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
  const problem = props.SortExpression && sortProblemIn(grid.source, props.SortExpression)
  if (problem && problem.code === 'member_unknown') {
    context.refuse('SortExpression', problem.message, problem.hint)
    return undefined
  }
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
