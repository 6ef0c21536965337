/** Marks the blank option that shows, until the script runs, that no option has the stored value. */
export const NO_CHOICE_MARK = 'data-no-choice'

export const all = (...conditions: unknown[]): boolean => conditions.every(Boolean)

export const none = (...conditions: unknown[]): boolean => !conditions.some(Boolean)

/** What the empty item stores in an optional member. */
export const nothing = (): undefined => undefined
