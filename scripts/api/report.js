import { fileURLToPath } from 'node:url'
import { readDiagnostics } from '../reference/diagnostics.js'
import { matchesIn } from '../reference/dist.js'
import { sortedEntries } from '../reference/sorted.js'
import { commandLineReport } from './command-line.js'
import { declarationsText, manifest, readExports } from './exports.js'
import { markupReport } from './markup.js'
import { routesReport } from './routes.js'
import { section } from './section.js'

export const REPORT_FOLDER = fileURLToPath(new URL('../../api/', import.meta.url))

const HEADING = '# Written by `npm run api`. docs/compatibility.md says what a change here means.'

const packageReport = ({ bin, exports, engines, peerDependencies }) => [
  section('Programs', Object.keys(bin)),
  section('Entry points', Object.keys(exports)),
  section('Diagnostics channels', matchesIn(/\bchannel\('([^']+)'/g)),
  section(
    'What an app provides',
    sortedEntries({ ...engines, ...peerDependencies }).map((entry) => entry.join(' ')),
  ),
]

const diagnosticsReport = () => [
  section('Codes', new Set(readDiagnostics().map(({ code, severity }) => `${code} ${severity}`))),
]

/** The text of each file of api/, by its name. */
export async function apiReport({ entries, reached } = readExports()) {
  const files = {
    'command-line': commandLineReport(),
    diagnostics: diagnosticsReport(),
    markup: markupReport(),
    package: packageReport(manifest),
    routes: routesReport(),
    'unexported-types': [await declarationsText(reached)],
  }
  for (const { specifier, exports } of entries)
    files[specifier.replace('/', '-')] = [await declarationsText(exports)]
  return Object.fromEntries(
    Object.entries(files).map(([name, blocks]) => [
      `${name}.txt`,
      `${[HEADING, ...blocks].join('\n\n')}\n`,
    ]),
  )
}
