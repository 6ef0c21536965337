const reference = (letter: string) => `&#${letter.charCodeAt(0)};`

/**
 * A browser holds HTML against the page's policy as it parses it, even outside the page. A character
 * reference reads as its letter in text and in values, but not in an attribute's name, so this takes
 * styles and handlers out of force and changes no text. It is not what makes the HTML safe.
 */
export const defused = (html: string): string =>
  html
    .replace(/(?<=[\s"'/])(?:s(?=tyle\s*=)|o(?=n[a-z]+\s*=))/gi, reference)
    .replace(/<(\/?)style(?=[\s/>])/gi, '<$1title')
    .replace(/<base(?=[\s/>])/gi, '<meta')

/** Brings back what `defused` did to `style`, in the way that the policy allows. */
export function restoreStyles(root: ParentNode): void {
  for (const element of root.querySelectorAll<HTMLElement>('*')) {
    const style = ['s', 'S'].map((s) => element.getAttribute(`${reference(s)}tyle`)).find(Boolean)
    if (style && element.style) element.style.cssText = style
  }
}

/** Nothing in it loads or runs. */
export function parseInertly(html: string): DocumentFragment {
  const template = document.createElement('template')
  template.innerHTML = defused(html)
  return template.content
}
