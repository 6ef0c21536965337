import { withoutBindings } from '../../common/inert-html.js'
import { contentBinding, type Bound } from '../binding.js'
import { Content } from '../view/content.js'

export const markup = /* @__PURE__ */ contentBinding<{ html: Bound<string> }>(
  (target, { html }, scope) => {
    const content = new Content(target)
    // Rebuilding what the server rendered would reload its frames and drop the user's selection.
    let shown = content.first === content.end ? '' : html(scope)
    scope.watch(() => {
      const value = html(scope)
      if (value === shown) return
      shown = value
      const template = document.createElement('template')
      template.innerHTML = withoutBindings(value)
      content.clear()
      content.parent.insertBefore(template.content, content.end)
    })
  },
)
