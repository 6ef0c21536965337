/** The address follows the list, so that it can be reloaded, shared and come back to. */
export function showAddress(address: string): string {
  if (address !== location.pathname + location.search)
    history.replaceState(history.state, '', address)
  return address
}

let shownNotice = ''

/** An action is taken anywhere in a long list, and its message stands at the top. */
export function revealNotice(text: string): string {
  if (text && text !== shownNotice) scrollTo({ top: 0 })
  return (shownNotice = text)
}
