import {
  bind,
  compute,
  defineControl,
  each,
  element,
  inBrowser,
  on,
  prop,
  type Value,
  when,
  type Command,
  type Content,
} from '../../compiler/index.js'
import { withHtmlAttributes } from '../shared/attributes.js'
import { Enabled } from '../shared/enabled.js'
import { LoadData, loadingAfter, optionsOf, refuseLoader } from '../shared/load-data.js'

const PAGING = '_control.DataSet.pagingOptions'
const onPage = { itemOf: 'Pages' } as const

const SOME = inBrowser(new URL('../shared/logic.js', import.meta.url), 'some')
const KEEP_FOCUS = inBrowser(new URL('./data-pager.client.js', import.meta.url), 'keepFocus')

/** It is absent where the kind of paging has no such method. */
const move = (method: string, argument = '', options?: typeof onPage) =>
  prop.derived(loadingAfter('DataSet', `options.pagingOptions.${method}(${argument})`), {
    otherwise: `command: _control.DataSet!.${method}AndRefresh(${argument})`,
    isUnprompted: true,
    ...options,
  })

/** A `<ul>` of links to a data set's pages: first, previous, the near ones, next and last. */
export const DataPager = defineControl({
  props: {
    /** The data set to page. Only the links that its kind of paging can follow are shown. */
    DataSet: prop.value('object', { required: true }),
    /** In place of `««` and its English label. */
    FirstPageTemplate: prop.template(),
    /** In place of `«` and its English label. */
    PreviousPageTemplate: prop.template(),
    /** In place of `»` and its English label. */
    NextPageTemplate: prop.template(),
    /** In place of `»»` and its English label. */
    LastPageTemplate: prop.template(),
    /** In place of a page's number. Its data context is the page's index, from 0. */
    PageNumberTemplate: prop.template(onPage),
    /** Hides it while there is no other page to go to. */
    HideWhenOnlyOnePage: prop.constant('boolean', { default: true }),
    /** Without it, the current page's number is a `<span>`. */
    RenderLinkForCurrentPage: prop.constant('boolean'),
    Enabled,
    /** The class of the current page's `<li>`. */
    ActiveItemCssClass: prop.constant('text', { default: 'active' }),
    /** The class of a first, previous, next or last `<li>` that cannot be followed. */
    DisabledItemCssClass: prop.constant('text', { default: 'disabled' }),
    /** Attributes of each `<li>`, as in `ListItemClass`. */
    ListItem: prop.group('ListItem', prop.value('text')),
    /** Attributes of each link, as in `LinkClass`. */
    Link: prop.group('Link', prop.value('text')),
    Options: optionsOf('DataSet'),
    LoadData,

    IsFirst: prop.derived(`value: ${PAGING}.isFirstPage !== false`),
    IsLast: prop.derived(`value: ${PAGING}.isLastPage !== false`),
    IsOnlyPage: prop.derived('value: _control.IsFirst && _control.IsLast'),
    Index: prop.derived(`value: ${PAGING}.pageIndex`),
    Pages: prop.derived(`value: ${PAGING}.nearPageIndexes`, { accepts: 'list' }),
    PageNumber: prop.derived('value: `${_this + 1}`', onPage),
    IsCurrent: prop.derived('value: _this === _control.Index', onPage),
    First: move('goToFirstPage'),
    Previous: move('goToPreviousPage'),
    Next: move('goToNextPage'),
    Last: move('goToLastPage'),
    GoTo: move('goToPage', '_this', onPage),
  },
  render({ IsFirst, IsLast, Pages, IsCurrent, Enabled, ...props }, context) {
    if (!IsFirst || !IsLast) {
      if (props.DataSet.kind !== 'error')
        context.refuse('DataSet', 'A DataPager needs a data set.', 'Bind a GridViewDataSet.')
      return element('ul', {})
    }
    if (props.LoadData && !props.Next) refuseLoader(context)

    const item = (name: Value, content: Content) =>
      withHtmlAttributes(element('li', { class: name }, content), props.ListItem)
    const link = (isOff: Value, command: Command, attributes: object, content: Content) => {
      const own = {
        href: '#',
        disabled: isOff,
        'aria-disabled': isOff.choose('true', null),
        ...attributes,
      }
      return withHtmlAttributes(element('a', own, on('click', command), content), props.Link)
    }
    const step = (
      command: Command | undefined,
      isThere: Value,
      template: Content,
      [sign, label]: [string, string],
    ) => {
      const isOff = Enabled.constant ? isThere : compute(SOME, 'boolean', Enabled.not(), isThere)
      const name = { 'aria-label': template ? undefined : label }
      const state = isOff.choose(props.DisabledItemCssClass, null)
      return command && item(state, link(isOff, command, name, template ?? sign))
    }
    const number = (isCurrent: Value, command: Command) => {
      const text = props.PageNumberTemplate ?? props.PageNumber
      const marked = { 'aria-current': isCurrent.choose('page', null) }
      const current = element('span', { 'aria-current': 'page', tabindex: '-1' }, text)
      const content = props.RenderLinkForCurrentPage
        ? link(Enabled.not(), command, marked, text)
        : [
            when(isCurrent, withHtmlAttributes(current, props.Link)),
            when(isCurrent.not(), link(Enabled.not(), command, {}, text)),
          ]
      return withHtmlAttributes(item(isCurrent.choose(props.ActiveItemCssClass, null), content), {
        'data-page': props.PageNumber,
      })
    }

    const style = props.HideWhenOnlyOnePage
      ? props.IsOnlyPage?.choose('display:none', null)
      : undefined
    return element(
      'ul',
      { 'aria-label': 'Pages', style },
      Pages && bind('pager', KEEP_FOCUS, { index: props.Index }),
      step(props.First, IsFirst, props.FirstPageTemplate, ['««', 'First page']),
      step(props.Previous, IsFirst, props.PreviousPageTemplate, ['«', 'Previous page']),
      Pages && IsCurrent && props.GoTo && each(Pages, number(IsCurrent, props.GoTo)),
      step(props.Next, IsLast, props.NextPageTemplate, ['»', 'Next page']),
      step(props.Last, IsLast, props.LastPageTemplate, ['»»', 'Last page']),
    )
  },
})
