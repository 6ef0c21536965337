/** For `compute`. These run on both sides. */

export const all = (...conditions: unknown[]): boolean => conditions.every(Boolean)

export const none = (...conditions: unknown[]): boolean => !conditions.some(Boolean)

export const some = (...conditions: unknown[]): boolean => conditions.some(Boolean)

/** No constant of a view is `undefined`. */
export const nothing = (): undefined => undefined
