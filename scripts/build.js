// Compiles src/ into dist/, unless that is up to date.
import { execFileSync } from 'node:child_process'
import {
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The API's docs page needs only these of a large package, which apps thus need not install. */
const SWAGGER_UI = [
  'swagger-ui-bundle.js',
  'swagger-ui.css',
  'swagger-ui-bundle.js.LICENSE.txt',
  'LICENSE',
  'NOTICE',
]

const folderOf = (name) => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))
const root = fileURLToPath(new URL('..', import.meta.url))
const stamp = join(root, 'dist/.built')
const modified = (path) => statSync(path).mtimeMs

const sources = readdirSync(join(root, 'src'), { recursive: true }).map((path) => join('src', path))
const isCurrent =
  existsSync(stamp) &&
  [...sources, 'src', 'tsconfig.json'].every((path) => modified(join(root, path)) < modified(stamp))

if (!isCurrent) {
  const typescript = folderOf('typescript')
  rmSync(join(root, 'dist'), { recursive: true, force: true })
  try {
    execFileSync(process.execPath, [join(typescript, 'bin/tsc')], { cwd: root, stdio: 'inherit' })
  } catch {
    process.exit(1)
  }
  for (const path of sources.filter((path) => /\.(css|mjs)$/.test(path)))
    cpSync(join(root, path), join(root, path.replace('src', 'dist')))
  cpSync(join(root, 'src/admin'), join(root, 'dist/admin-sources'), { recursive: true })
  for (const name of SWAGGER_UI)
    cpSync(join(folderOf('swagger-ui-dist'), name), join(root, 'dist/entities/describe/docs', name))
  chmodSync(join(root, 'dist/cli/main.js'), 0o755)
  writeFileSync(stamp, '')
}
