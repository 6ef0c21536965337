// Runs the benchmarks that are named, or else all of them. It fails if a target is missed.
import { spawnSync } from 'node:child_process'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { installPackages } from '../scripts/install-packages.js'

const ALL =
  'pages paying bytes validation entities admin scaling browser heap build sockets memory'.split(
    ' ',
  )

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))

const named = process.argv.slice(2)
const unknown = named.find((name) => !ALL.includes(name))
if (unknown) {
  console.error(`There is no benchmark named ${unknown}. There are: ${ALL.join(', ')}.`)
  process.exit(2)
}

installPackages(path('peers'))

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`)
const failed = (named.length > 0 ? named : ALL).filter(
  (name) => spawnSync(process.execPath, [path(`${name}.js`)], { stdio: 'inherit' }).status !== 0,
)
if (failed.length > 0) {
  console.error(`\nFailed, or missed a target: ${failed.join(', ')}.`)
  process.exit(1)
}
