/**
 * Hides an element whatever `display` a stylesheet gives it, which `hidden` alone does not, and
 * leaves the inline style to `Visible` and `Style-*`.
 */
export const HIDDEN_MARK = 'data-dotwire-hidden'
