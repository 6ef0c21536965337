import { bind, defineControl, element, inBrowser, prop, when } from '../../compiler/index.js'
import { refuseLoader } from '../shared/load-data.js'

const variable = { name: '_dataPager', members: ['Load', 'IsLoading', 'CanLoadNextPage'] }

const LOAD_IN_VIEW = inBrowser(
  new URL('./appendable-data-pager.client.js', import.meta.url),
  'loadInView',
)

/** A `<div>` that adds a data set's next page to its items, on request or when scrolled into view. */
export const AppendableDataPager = defineControl({
  props: {
    /** The data set whose items grow. */
    DataSet: prop.field({ required: true }),
    Options: prop.derived('value: _control.DataSet!.getOptions()'),
    /** A static command that is passed the next page's options and gives its rows. */
    LoadData: prop.command({ required: true, argumentLike: 'Options', isStatic: true }),
    /** Shown while there is a next page; it calls `_dataPager.Load()`. Without it, scrolling loads. */
    LoadTemplate: prop.template({ isContent: true, variable }),
    /** Shown while a page is being loaded. */
    LoadingTemplate: prop.template({ variable }),
    /** Shown once the last page is there. */
    EndTemplate: prop.template({ variable }),

    IsLoading: prop.derived('value: isLoading(_control.DataSet)'),
    CanLoadNextPage: prop.derived('value: _control.DataSet.pagingOptions.isLastPage === false'),
    Load: prop.derived(`staticCommand: !_control.CanLoadNextPage ? null : (
      var options = _control.DataSet!.getOptions();
      options.pagingOptions.goToNextPage();
      _control.DataSet!.appendResult(whileLoading(_control.DataSet, _control.LoadData(options)), options))`),
  },
  render({ Load, IsLoading, CanLoadNextPage, LoadTemplate, ...props }, context) {
    if (!Load || !IsLoading || !CanLoadNextPage) {
      refuseLoader(context)
      return element('div', {})
    }
    return element(
      'div',
      {},
      LoadTemplate
        ? when(CanLoadNextPage, LoadTemplate)
        : bind('loadInView', LOAD_IN_VIEW, {
            load: Load,
            items: props.DataSet.items,
            hasMore: CanLoadNextPage,
            isLoading: IsLoading,
          }),
      props.LoadingTemplate && when(IsLoading, props.LoadingTemplate),
      props.EndTemplate && when(CanLoadNextPage.not(), props.EndTemplate),
    )
  },
})
