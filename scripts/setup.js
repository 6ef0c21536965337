// Makes a fresh clone ready: installs the packages, compiles and, with --browser, finds a browser.
import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { findBrowser } from './find-browser.js'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

const succeeds = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0

function fail(message) {
  console.error(message)
  process.exit(1)
}

const installed = 'node_modules/.package-lock.json'
if (!existsSync(installed) || statSync(installed).mtimeMs < statSync('package-lock.json').mtimeMs) {
  if (!succeeds('npm ci --include=dev --no-audit --no-fund'))
    fail('Installing the packages failed.')
}

await import('./build.js')

if (process.argv.includes('--browser') && !(await findBrowser())) {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n '
  const apt = `${sudo}env DEBIAN_FRONTEND=noninteractive apt-get -qq`
  const installers = [
    ...(existsSync('/etc/debian_version') ? [`${apt} update && ${apt} install -y chromium`] : []),
    'npx playwright-core install --no-shell chromium',
  ]
  console.log('The tests need Chromium. Installing it.')
  for (const installer of installers) if (succeeds(installer) && (await findBrowser())) break
  if (!(await findBrowser())) fail('Install Chromium or Chrome, or set CHROME_PATH to one.')
}
