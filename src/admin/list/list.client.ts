/** The address follows the list, so that it can be reloaded, shared and come back to. */
export function showAddress(address: string): string {
  if (address !== location.pathname + location.search)
    history.replaceState(history.state, '', address)
  return address
}
