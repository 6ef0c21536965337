import {
  bind,
  defineControl,
  each,
  element,
  inBrowser,
  onlyWhen,
  prop,
  when,
} from '../../compiler/index.js'
import { LoadData, optionsOf, refuseLoader } from '../shared/load-data.js'
import { COLUMN, type Grid } from './column.js'
import { decorated, DECORATION } from './decorator.js'

const KEEP_FOCUS = inBrowser(new URL('./grid-view.client.js', import.meta.url), 'keepFocusInRow')

/** A `<table>` with a row for each item, and a header that can sort and filter. */
export const GridView = defineControl({
  props: {
    /** A data set, an array, a Set or a Map. Null counts as empty. */
    DataSource: prop.value('list', { required: true }),
    /** Its columns, in order. */
    Columns: prop.parts(COLUMN, { isContent: true }),
    /** For each `<tr>` of the body. They are read on its item. */
    RowDecorators: prop.parts(DECORATION, { itemOf: 'DataSource' }),
    /** Used in place of `RowDecorators` for the edited row. */
    EditRowDecorators: prop.parts(DECORATION, { itemOf: 'DataSource' }),
    /** For the header's `<tr>`. */
    HeaderRowDecorators: prop.parts(DECORATION),
    /** Shown in a `<div>` after the table while there are no rows. */
    EmptyDataTemplate: prop.template(),
    /** Without it, there is no table while there are no rows, and so no filter either. */
    ShowHeaderWhenNoData: prop.constant('boolean'),
    /** Whether the columns' filters are in their header cells, or in a row below those. */
    FilterPlacement: prop.choice('HeaderRow', 'ExtraRow'),
    /** Sorts in place of the data set, and is passed the sort expression. A data set goes to its first page. */
    SortChanged: prop.command({ parameters: 'sortExpression: string' }),
    /** Shows editors in the row that the data set's `rowEditOptions.editRowId` names. */
    InlineEditing: prop.constant('boolean'),
    Options: optionsOf('DataSource'),
    LoadData,
    EditRowId: prop.derived('value: _control.DataSource.rowEditOptions.editRowId', {
      onlyIf: 'InlineEditing',
    }),
    IsEditing: prop.derived('value: _control.DataSource.rowEditOptions.isEditing(_this)', {
      itemOf: 'DataSource',
      onlyIf: 'InlineEditing',
    }),
  },
  render({ DataSource, Columns, IsEditing, EmptyDataTemplate, ...props }, context) {
    if (props.SortChanged && props.LoadData) {
      const hint = 'Remove SortChanged: the loader is passed the sort expression.'
      context.refuse('SortChanged', 'A grid cannot have both SortChanged and LoadData.', hint)
    }
    const isSound = DataSource.kind !== 'error'
    if (props.LoadData && !props.Options && isSound) refuseLoader(context)
    if (props.InlineEditing && !IsEditing && isSound) {
      const hint = 'Bind DataSource to a GridViewDataSet.'
      context.refuse('InlineEditing', 'Only a data set can say which row is being edited.', hint)
    }

    const grid: Grid = {
      source: DataSource,
      hasFilterRow: props.FilterPlacement === 'ExtraRow',
      sortsBy: props.SortChanged ? 'handler' : props.LoadData ? 'loader' : 'dataSet',
    }
    const headers = Columns.map((column) => column.header(grid))
    const filters = Columns.map(({ filter }) => filter)
    const head = element(
      'thead',
      {},
      decorated(element('tr', {}, headers), props.HeaderRowDecorators),
      grid.hasFilterRow && element('tr', {}, filters),
    )

    const cells = Columns.map(({ cell }) => cell)
    const row = decorated(element('tr', {}, cells), props.RowDecorators)
    const editRow = () => {
      const editors = Columns.map((column) => column.editCell())
      return decorated(element('tr', {}, editors), props.EditRowDecorators)
    }
    const rows = IsEditing ? [when(IsEditing.not(), row), when(IsEditing, editRow())] : row
    const focus = IsEditing && bind('editing', KEEP_FOCUS, { editRowId: props.EditRowId })
    const table = element('table', {}, head, element('tbody', {}, focus, each(DataSource, rows)))

    const isEmpty = DataSource.isEmpty()
    return [
      props.ShowHeaderWhenNoData ? table : onlyWhen(isEmpty.not(), table),
      EmptyDataTemplate && when(isEmpty, element('div', {}, EmptyDataTemplate)),
    ]
  },
})
