/** The arrow keys that lead towards the start and the end of a line, in an element's direction. */
export const arrowKeysIn = (element: Element): [back: string, forth: string] =>
  getComputedStyle(element).direction === 'rtl'
    ? ['ArrowRight', 'ArrowLeft']
    : ['ArrowLeft', 'ArrowRight']
