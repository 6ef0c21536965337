import { bind, defineControl, element, inBrowser, prop } from '../../compiler/index.js'
import { caption } from '../shared/caption.js'
import { LoadData, loadingAfter, optionsOf, refuseLoader } from '../shared/load-data.js'
import { themed } from '../theme/theme.js'

const FILTER_BAR = inBrowser(new URL('./filter-bar.client.js', import.meta.url), 'filterBar')

/** A `<div role="search">` around a filter's inputs, with a Clear button. A change loads the first page. */
export const FilterBar = defineControl({
  props: {
    /** The data set to filter. */
    DataSet: prop.value('object', { required: true }),
    Options: optionsOf('DataSet'),
    LoadData,
    /** Text boxes, drop-downs and check boxes, bound to the data set's `filteringOptions`. */
    Content: prop.template({ isContent: true }),

    Apply: prop.derived(loadingAfter('DataSet', 'options.pagingOptions.goToFirstPage()'), {
      otherwise: 'command: _control.DataSet!.goToFirstPageAndRefresh()',
      isUnprompted: true,
    }),
    Filters: caption('Filters'),
    Clear: caption('Clear'),
  },
  render({ Apply, Filters, Clear, Content, ...props }, context) {
    if (!Apply && props.LoadData) refuseLoader(context)
    else if (!Apply && props.DataSet.kind !== 'error')
      context.refuse('DataSet', 'A FilterBar needs a data set.', 'Bind a GridViewDataSet.')
    return [
      element(
        'div',
        { role: 'search', 'aria-label': Filters, class: 'dotwire-filters' },
        Apply && bind('filterBar', FILTER_BAR, { apply: Apply }),
        Content,
        element('button', { type: 'button', class: 'dotwire-button dotwire-clear-filters' }, Clear),
      ),
      themed(new URL('./filter-bar.css', import.meta.url)),
    ]
  },
})
