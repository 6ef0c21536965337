/** An element of Dotwire's own. It is styled from script, since the policy allows no inline sheet. */
export function styled(tag: string, style: string, ...content: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag)
  element.style.cssText = style
  element.append(...content)
  return element
}
