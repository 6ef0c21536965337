import { chromium } from 'playwright-core'
import { findBrowser } from '../../scripts/find-browser.js'

/** This list replaces Playwright's, so the second half repeats what matters of that. */
const UNWANTED = [
  // Each new window would start renderers for its toolbar, which doubles the time of a short test.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
]

export async function launchBrowser(flags = []) {
  const executablePath = await findBrowser()
  if (!executablePath) throw new Error('No browser was found. `npm test` installs one.')
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', `--disable-features=${UNWANTED.join()}`, ...flags],
  })
}
