/** Puts a text into a caption, on either side. By a function, since `$&` in a replacement string means something. */
export const filled = (caption: string, text: string | number): string =>
  caption.replaceAll('{0}', () => `${text}`)
