// Packages editors/vscode as dotwire.vsix, or as the file that the argument names.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { installPackages } from './install-packages.js'

const root = fileURLToPath(new URL('..', import.meta.url))
const source = join(root, 'editors/vscode')
const target = resolve(process.argv[2] ?? 'dotwire.vsix')
const manifest = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'))

/** The licences of the packages that these files are from, which have to go where their code does. */
function noticesFor(files) {
  const folders = files.flatMap((file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [])
  return [...new Set(folders)].map((folder) => {
    const name = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name))
    if (!name) throw new Error(`${folder} has no licence file.`)
    return `${basename(folder)}\n\n${readFileSync(join(root, folder, name), 'utf8')}`
  })
}

installPackages(source)

const stage = mkdtempSync(join(tmpdir(), 'dotwire-vscode-'))
process.on('exit', () => rmSync(stage, { recursive: true }))

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [join(source, 'src/extension.ts')],
  outfile: join(stage, manifest.main),
  bundle: true,
  minify: true,
  metafile: true,
  platform: 'node',
  external: ['vscode'],
})
writeFileSync(join(stage, 'NOTICES.txt'), noticesFor(Object.keys(metafile.inputs)).join('\n\n'))
cpSync(join(root, 'LICENSE'), join(stage, 'LICENSE'))
const { languages, grammars } = manifest.contributes
for (const path of ['package.json', 'README.md', languages[0].configuration, grammars[0].path])
  cpSync(join(source, path), join(stage, path))

const vsce = join(source, 'node_modules/@vscode/vsce/vsce')
const flags = ['--no-dependencies', '--allow-missing-repository', '--out', target]
execFileSync(process.execPath, [vsce, 'package', ...flags], { cwd: stage, stdio: 'inherit' })
