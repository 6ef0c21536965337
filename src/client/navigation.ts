/** A navigation that turns out to be a download never unloads the page. */
const UNLOAD_PAUSE_MS = 3000

/** SPA navigation takes over `leaveFor`, and counts up whenever it starts to leave a page. */
export const navigation = {
  count: 0,
  /** Set for the one departure that a form is not to warn of: a redirect, or one that it has asked about. */
  isAgreed: false,
  /** A form that warns of unsaved changes takes this over. */
  confirmLeaving: (): boolean => true,
  leaveFor: (url: string, replace: boolean): void => {
    navigation.isAgreed = true
    location[replace ? 'replace' : 'assign'](url)
  },
}

/** Keeps a second click from repeating a command while the next page loads. Back ends it. */
export const pauseForNavigation = () =>
  new Promise((resume) => {
    setTimeout(resume, UNLOAD_PAUSE_MS)
    addEventListener('pageshow', resume, { once: true })
  })
