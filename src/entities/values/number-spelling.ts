export type Mark = '.' | ','

const NUMBERS: Record<Mark, RegExp> = {
  '.': /^[-+]?(\d*|[1-9]\d{0,2}([,'’\s]\d{3})+)(\.\d+)?(e[-+]?\d+)?$/i,
  ',': /^[-+]?(\d*|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d+)?(e[-+]?\d+)?$/i,
}

const marksThatRead = (text: string): Mark[] =>
  (['.', ','] as const).filter((mark) => NUMBERS[mark].test(text))

const invariant = (text: string, mark: Mark): string =>
  text.replace(/[.,'’\s]/g, (found) => (found === mark ? '.' : ''))

/**
 * Respells the numbers of a CSV file as `1234.5`. `1,234` and `1.234` can each be read in two ways:
 * `all` the file's numbers decide, or else the `usual` decimal mark of such a file, unless the user has
 * `chosen` one. What stays in doubt gives nothing.
 */
export function numberSpeller(all: readonly string[], usual?: Mark, chosen?: Mark) {
  const marksIn = (texts: readonly string[]) =>
    texts.map(marksThatRead).flatMap((it) => (it.length === 1 ? it : []))
  const evident = new Set(chosen ? [chosen] : marksIn(all))

  return (text: string): string | undefined => {
    const marks = marksThatRead(text)
    if (marks.length === 0) return text
    if (marks.length === 1 || !/[.,]/.test(text)) return invariant(text, marks[0]!)
    if (evident.size === 1) return invariant(text, [...evident][0]!)
    return evident.size === 0 && usual && text.includes(usual) ? invariant(text, usual) : undefined
  }
}
