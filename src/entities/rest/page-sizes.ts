export const PAGE_SIZE = { usual: 20, most: 1000 }

/** On Ninjadog's routes. */
export const ROOT_PAGE_SIZE = { usual: 10, most: 100 }
