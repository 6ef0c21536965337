import { existsSync, mkdirSync, readFileSync } from 'node:fs'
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
  mkdirSync(join(root, 'vendor'))
  create(
    {
      file: join(root, tarball),
      cwd: PACKAGE_ROOT,
      prefix: 'package',
      gzip: true,
      portable: true,
      sync: true,
      strict: true,
      linkCache: new NoLinks(),
    },
    ['package.json', 'README.md', 'LICENSE', ...OWN_PACKAGE.files],
  )
  return tarball
}

/** pnpm stores equal files as hard links to one, and npm drops the links in a tarball. */
class NoLinks extends Map<`${number}:${number}`, string> {
  override get(): undefined {
    return undefined
  }
}
