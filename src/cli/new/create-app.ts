import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { PACKAGE_ROOT } from '../../server/own-package.js'
import { manifestFor } from './manifest.js'
import { provideDotwire } from './provide-dotwire.js'

interface Flags {
  readonly admin?: boolean
  readonly 'no-install'?: boolean
}

/** A folder with only these is empty to its owner. */
const INVISIBLE = new Set(['.git', '.DS_Store', 'Thumbs.db'])

export function createApp(folder: string, flags: Flags): void {
  const root = resolve(folder)
  prepareFolder(folder)
  // The admin's template holds only the files that differ.
  for (const template of flags.admin ? ['plain', 'admin'] : ['plain'])
    cpSync(join(PACKAGE_ROOT, 'templates', template), root, { recursive: true })
  // npm leaves a `.gitignore` out of a package.
  renameSync(join(root, 'gitignore'), join(root, '.gitignore'))
  const manifest = manifestFor(root, provideDotwire(root))
  writeFileSync(join(root, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`)
  console.log(`Created an app in ${root}`)

  if (!flags['no-install']) install(root)
  const steps = [
    root !== process.cwd() && `cd ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`,
    flags['no-install'] && 'npm install',
    'npm run dev',
  ].filter(Boolean)
  console.log(`\nNext:\n${steps.map((step) => `  ${step}`).join('\n')}`)
}

function prepareFolder(folder: string): void {
  let present: string[]
  try {
    const isFile = statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false
    if (isFile) throw new Error('it is a file')
    mkdirSync(folder, { recursive: true })
    present = readdirSync(folder).filter((name) => !INVISIBLE.has(name))
  } catch (cause) {
    throw new Error(`Cannot create an app in ${folder}: ${(cause as Error).message}.`, { cause })
  }
  if (present.length === 0) return
  const others = present.length > 1 ? ` and ${present.length - 1} more` : ''
  throw new Error(`${folder} is not empty: it holds ${present[0]}${others}. Name a new folder.`)
}

function install(root: string): void {
  console.log('Installing its packages...')
  // On Windows, npm is a batch file.
  const { status } = spawnSync('npm install --no-fund --no-audit', {
    cwd: root,
    shell: true,
    stdio: 'inherit',
  })
  if (status !== 0) throw new Error(`npm could not install. Run \`npm install\` in ${root} again.`)
}
