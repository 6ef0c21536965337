/** Marks the blank option that shows, until the script runs, that no option has the stored value. */
export const NO_CHOICE_MARK = 'data-no-choice'
