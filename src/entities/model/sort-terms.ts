/** `-placedAt,number`, or `placedAt desc, number asc`. */
export const sortTerms = (text: string): { name: string; isDescending: boolean }[] =>
  text
    .split(',')
    .map((term) => term.trim())
    .filter(Boolean)
    .map((term) => ({
      name: term.replace(/^[-+]|\s(asc|desc)$/gi, '').trim(),
      isDescending: /^-|\sdesc$/i.test(term),
    }))
