import { PLACEHOLDER_MARK } from '../../common/spa.js'
import { defineControl, element, prop, slotProp } from '../../compiler/index.js'
import { WrapperTagName } from '../shared/wrapper.js'

/** A master's slot, rendered as a `<div>`, whose content links and redirects replace without a full load. */
export const SpaContentPlaceHolder = defineControl({
  props: {
    /** The name that a page's `Content` fills it by, and the element's `id`. */
    ID: prop.constant('text', { required: true }),
    WrapperTagName,
    /** Shown if the page has nothing for this slot. */
    Content: slotProp('ID'),
    /** An error, as in DotVVM: add a route that redirects instead. */
    DefaultRouteName: prop.constant('text'),
    /** An error, as in DotVVM: every page has an address of its own. */
    PrefixRouteName: prop.constant('text'),
    /** An error, as in DotVVM: the History API is always used. */
    UseHistoryApi: prop.constant('boolean'),
  },
  render({ ID, WrapperTagName, Content, ...retired }, context) {
    for (const [name, value] of Object.entries(retired)) {
      if (value === undefined) continue
      context.refuse(
        name,
        `${name} belongs to navigation by the part after #, and every page here has an address of its own.`,
        'Remove it. For a default page, add a route that redirects.',
      )
    }
    return element(WrapperTagName, { id: ID, [PLACEHOLDER_MARK]: ID }, Content)
  },
})
