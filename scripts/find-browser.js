import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']

const INSTALLED_ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

/** Chromium or Chrome: from `CHROME_PATH`, on `PATH`, or where an installer puts it. */
export async function findBrowser() {
  const { CHROME_PATH, PATH = '' } = process.env
  if (CHROME_PATH && !existsSync(CHROME_PATH)) {
    throw new Error(`CHROME_PATH names ${CHROME_PATH}, which does not exist.`)
  }
  const { chromium } = await import('playwright-core')
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))
  return (
    CHROME_PATH || [...onPath, ...INSTALLED_ELSEWHERE, chromium.executablePath()].find(existsSync)
  )
}
