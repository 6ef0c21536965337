/** Shows the next page in the open document, or else has the browser load it. */
import { abandonCommands, holdCommandsUntil } from '../commands/queue.js'
import { raise } from '../events.js'
import { navigation, pauseForNavigation } from '../navigation.js'
import { page } from '../page.js'
import type { CompiledView } from '../start.js'
import { hooks } from '../view/provider.js'
import { loadAssets, noteFirstScripts, runScripts, scriptsToRun } from './assets.js'
import {
  addEntry,
  enterEntry,
  leaveEntry,
  returnToShownEntry,
  savedOffsets,
  scrollTo,
  watchScrolling,
} from './entries.js'
import { fetchPage } from './fetch-page.js'
import { focusContent } from './focus.js'
import { notingListeners } from './listeners.js'
import { PLACEHOLDER, remember } from './served.js'
import { updateDocument } from './update-document.js'
import { closeView, compiledViews, openView, spaDataOf } from './views.js'

/** After Back or Forward, the history is at the address already. */
type Move = 'push' | 'replace' | 'traverse'

const loadFully = navigation.leaveFor
let first: { readonly group: string; readonly varying: readonly string[] } | undefined
let latest: AbortController | undefined
/** Of the page in the document, which may not have started yet. */
let shownUrl = location.href

/** Called by a page's own module. The first page starts now, and any other when it is shown. */
export function registerView(view: string, compiled: CompiledView, varying: string[]): void {
  compiledViews.set(view, compiled)
  if (first) return
  first = { group: spaDataOf(document).group, varying }

  remember(document.documentElement)
  noteFirstScripts()
  hooks.whileBinding = notingListeners
  navigation.leaveFor = (url, replace) => go(new URL(url, location.href), replace)
  addEventListener('click', followLink)
  addEventListener('popstate', traverse)
  openView(view, location.href)
  watchScrolling()
}

const withoutHash = (url: string | URL): string => `${url}`.split('#')[0]!

function followLink(event: MouseEvent): void {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement)
  const isModified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey
  if (event.defaultPrevented || event.button !== 0 || isModified) return
  if (!link?.matches('[data-spa][href]:not([target], [download])')) return
  const isJump = link.href.includes('#') && withoutHash(link.href) === withoutHash(location.href)
  if (isJump || link.origin !== location.origin) return
  event.preventDefault()
  if (navigation.confirmLeaving()) go(new URL(link.href), false)
}

function go(url: URL, replace: boolean): void {
  if (url.origin !== location.origin) loadFully(url.href, replace)
  else if (!raise('spaNavigating', { url: url.href, cancel: false }).cancel)
    navigate(url, replace ? 'replace' : 'push')
}

function traverse(): void {
  if (withoutHash(location.href) !== withoutHash(shownUrl)) {
    if (!navigation.confirmLeaving()) return returnToShownEntry(shownUrl)
    leaveEntry()
    // The address has changed already, so a script cannot cancel this one.
    raise('spaNavigating', { url: location.href, cancel: false })
    return navigate(new URL(location.href), 'traverse')
  }
  latest?.abort()
  const saved = savedOffsets()
  if (saved && history.scrollRestoration === 'manual') scrollTo(saved)
  enterEntry()
}

function navigate(url: URL, move: Move): void {
  latest?.abort()
  const controller = (latest = new AbortController())
  navigation.count++
  markBusy(true)
  // A second click on Save must not run while its redirect is being followed.
  holdCommandsUntil(
    visit(url, move, controller.signal).finally(() => {
      if (latest === controller) markBusy(false)
    }),
  )
}

async function visit(url: URL, move: Move, signal: AbortSignal): Promise<void> {
  let target = url.href
  let isSwapped = false
  try {
    const { url: found, html } = await fetchPage(url, first!.group, signal)
    // A page that redirects may have had an effect, which a second request would repeat.
    target = found
    if (html) {
      const applyStyles = await loadAssets(html, found, signal)
      await hooks.loading
      signal.throwIfAborted()
      isSwapped = true
      applyStyles()
      const showing = show(html, found, move)
      hooks.loading = showing.catch(() => {}).then(() => (hooks.loading = undefined))
      return await showing
    }
  } catch (error) {
    if (signal.aborted && !isSwapped) return
    raise('spaNavigationFailed', { url: target, error })
  }
  if (!signal.aborted) await fallBack(target, move, isSwapped)
}

/** Once begun, this runs to its end. A newer navigation waits for it. */
async function show(next: Document, url: string, move: Move): Promise<void> {
  const { view } = spaDataOf(next)
  const scripts = scriptsToRun(next)
  const isReturn = move === 'traverse' && url === location.href
  const saved = isReturn ? savedOffsets() : undefined
  if (!isReturn) addEntry(url, move !== 'push' || url === location.href)
  shownUrl = url

  navigation.count++
  abandonCommands()
  closeView()
  updateDocument(next, first!.varying)
  scrollTo(saved)
  await runScripts(scripts.before, url)
  openView(view, url)
  // The user may have gone back meanwhile.
  if (url === location.href) {
    // Bindings may have changed the page's height.
    scrollTo(saved)
    enterEntry()
    focusContent()
  }
  await runScripts(scripts.after, url)
  raise('spaNavigated', { url: page.url })
}

async function fallBack(url: string, move: Move, isSwapped: boolean): Promise<void> {
  const controller = latest!
  navigation.isAgreed = true
  // Going to the same address with a hash would only scroll.
  if (withoutHash(url) === withoutHash(location.href)) location.reload()
  else loadFully(url, move !== 'push' || isSwapped)

  await pauseForNavigation()
  if (latest !== controller) return
  controller.abort()
  abandonCommands()
}

function markBusy(isBusy: boolean): void {
  for (const placeholder of document.querySelectorAll(PLACEHOLDER)) {
    placeholder.ariaBusy = isBusy ? 'true' : null
  }
}
