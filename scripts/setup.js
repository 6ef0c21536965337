// Makes a fresh clone ready: installs the packages, compiles and, with --browser, finds a browser.
// With --redis, it also sees to it that Redis is installed and answers.
// With --openpyxl, it installs the reader that the tests open exported workbooks with.
import { spawnSync } from 'node:child_process'
import { tmpdir } from 'node:os'
import { setTimeout as delay } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { aptInstallers, succeeds } from './apt.js'
import { findBrowser } from './find-browser.js'
import { pythonWithOpenpyxl } from './find-openpyxl.js'
import { hasRedis } from './find-redis.js'
import { installPackages } from './install-packages.js'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

function fail(message) {
  console.error(message)
  process.exit(1)
}

installPackages(process.cwd())
await import('./build.js')

if (process.argv.includes('--browser') && !(await findBrowser())) {
  const installers = [
    ...aptInstallers('chromium'),
    'npx playwright-core install --no-shell chromium',
  ]
  console.log('The tests need Chromium. Installing it.')
  for (const installer of installers) if (succeeds(installer) && (await findBrowser())) break
  if (!(await findBrowser())) fail('Install Chromium or Chrome, or set CHROME_PATH to one.')
}

if (process.argv.includes('--openpyxl') && !pythonWithOpenpyxl()) {
  console.log('The tests need openpyxl. Installing it.')
  if (!aptInstallers('python3-openpyxl').some(succeeds)) fail('Install openpyxl for python3.')
}

if (process.argv.includes('--redis')) {
  if (!hasRedis()) {
    console.log('The tests need Redis. Installing it.')
    if (!aptInstallers('redis-server').some(succeeds)) fail('Put redis-server on the PATH.')
  }
  // Even a refusal for want of a password is an answer.
  const answers = () => spawnSync('redis-cli', ['ping'], { timeout: 5000 }).status === 0
  if (!answers()) {
    const options = ['--daemonize', 'yes', '--bind', '127.0.0.1', '--save', '', '--dir', tmpdir()]
    spawnSync('redis-server', options, { stdio: 'inherit' })
    for (let tries = 0; !answers(); tries++) {
      if (tries === 50) fail('Redis was started, but does not answer on port 6379.')
      await delay(100)
    }
  }
}
