import { execSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'

/** Runs `npm ci` in the folder, unless that has been done since its lock file last changed. */
export function installPackages(folder) {
  const installed = join(folder, 'node_modules/.package-lock.json')
  const lock = join(folder, 'package-lock.json')
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(lock).mtimeMs) return
  try {
    execSync('npm ci --include=dev --no-audit --no-fund', { cwd: folder, stdio: 'inherit' })
  } catch {
    console.error(`Installing the packages of ${folder} failed.`)
    process.exit(1)
  }
}
