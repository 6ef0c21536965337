import { requireStylesheet, type Content } from '../../compiler/index.js'

/** Links the shared variables and classes, and then a control's own stylesheet. Put it last. */
export const themed = (stylesheet: URL): Content =>
  [new URL('./theme.css', import.meta.url), stylesheet].map(requireStylesheet)
