/** The client API listens here. On a page without it, raising an event does nothing. */
export const hub: { listener?: (name: string, details: object) => void } = {}

/** Gives the details back, since a subscriber may have set `cancel` or `handled` on them. */
export function raise<Details extends object>(name: string, details: Details): Details {
  hub.listener?.(name, details)
  return details
}
