import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { create } from 'tar'
import { OWN_PACKAGE, PACKAGE_ROOT, VERSION } from '../../server/own-package.js'

/** npm's record of what it has put into a `node_modules`. */
interface InstallRecord {
  readonly packages?: Readonly<Record<string, { readonly resolved?: string }>>
}

/** Gives the dependency by which the app in `root` gets the very Dotwire that is running. */
export function provideDotwire(root: string): string {
  return ownGitCommit() ?? `file:${packInto(root)}`
}

function ownGitCommit(): string | undefined {
  const file = join(PACKAGE_ROOT, '../.package-lock.json')
  if (!existsSync(file)) return undefined
  const { packages } = JSON.parse(readFileSync(file, 'utf8')) as InstallRecord
  const source = packages?.['node_modules/dotwire']?.resolved
  return source?.startsWith('git+') ? source : undefined
}

/** The tarball that this copy came from may be gone, and would not travel with the app. */
function packInto(root: string): string {
  const tarball = `vendor/dotwire-${VERSION}.tgz`
  // A copy has none of the hard links that pnpm makes, which npm would drop from a tarball.
  const staging = mkdtempSync(join(tmpdir(), 'dotwire-'))
  try {
    for (const path of ['README.md', 'LICENSE', ...OWN_PACKAGE.files])
      cpSync(join(PACKAGE_ROOT, path), join(staging, 'package', path), { recursive: true })
    // The scripts need a clone, and npm would ask whether `prepare` may run.
    const manifest = JSON.stringify({ ...OWN_PACKAGE, scripts: undefined }, null, 2)
    writeFileSync(join(staging, 'package/package.json'), `${manifest}\n`)

    mkdirSync(join(root, 'vendor'))
    const options = { cwd: staging, gzip: true, portable: true, sync: true, strict: true } as const
    create({ ...options, file: join(root, tarball) }, ['package'])
    return tarball
  } finally {
    rmSync(staging, { recursive: true, force: true })
  }
}
