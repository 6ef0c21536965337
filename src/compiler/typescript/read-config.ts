import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { API, Diagnostic } from 'typescript/sync'
import { forwardSlashes, ROWS_ALIAS, rowsFileIn } from '../package-paths.js'
import { NO_SPAN } from '../source-file.js'
import { DEFAULT_OPTIONS, packagePaths, requiredOptions } from './compiler-options.js'
import type { Place } from './place.js'

const NOT_THE_APP = [
  'node_modules',
  'dist',
  'public',
  'test',
  'tests',
  'e2e',
  '**/__tests__',
  '**/*.test.*',
  '**/*.spec.*',
  'vite*.config.*',
  'playwright.config.*',
]

/** TypeScript's codes for a config that selects no files, which is no fault in an app. */
const NO_INPUTS = [18002, 18003]

export interface ConfigError {
  readonly place: Place
  readonly text: string
}

/** The app's files and options: those of its `tsconfig.json`, if any, with Dotwire's on top. */
export function readConfig(api: API, root: string) {
  const parse = (config: object) =>
    api.parseJsonConfigFileContent(config, { configDirectory: root })

  const path = `${root}/tsconfig.json`
  const hasConfig = existsSync(path)
  const base = hasConfig ? { extends: './tsconfig.json' } : { compilerOptions: DEFAULT_OPTIONS }
  const own = hasConfig ? api.parseConfigFile(path) : parse(base)
  const aliases = { ...aliasesOf(own.options, root), [ROWS_ALIAS]: [rowsFileIn(root)] }

  const { options, fileNames } = parse({
    ...base,
    include: ['**/*'],
    exclude: NOT_THE_APP,
    compilerOptions: {
      ...base.compilerOptions,
      ...requiredOptions(root),
      rootDir: '/',
      types: [...new Set([...(own.options.types ?? []), 'node'])],
      paths: { ...aliases, ...packagePaths(root) },
    },
  })
  const notExcluded = new Set(parse({ ...base, include: ['**/*'] }).fileNames)
  // A config with a syntax error is still read as far as it goes, and only this call tells.
  const syntaxError = hasConfig ? api.readConfigFile(path).error : undefined

  return {
    options,
    aliases,
    fileNames: fileNames.filter((name) => notExcluded.has(name)) as string[],
    /** With its tests and tools. */
    allFileNames: [...notExcluded] as string[],
    /** What the app's own `tsc` would check. */
    included: new Set<string>(own.fileNames),
    errors: (syntaxError ? [syntaxError] : own.errors)
      .filter(({ code }) => !NO_INPUTS.includes(code))
      .map((error) => configError(error, path)),
  }
}

/** TypeScript 7 has dropped `baseUrl`, but many configs have it, and `paths` can say the same. */
function aliasesOf(options: object, root: string): Record<string, string[]> {
  const { baseUrl, paths, pathsBasePath } = options as {
    baseUrl?: string
    paths?: Record<string, string[]>
    pathsBasePath?: string
  }
  const absolute = (target: string) =>
    forwardSlashes(resolve(root, baseUrl ?? pathsBasePath ?? '', target))
  const all = Object.entries({ ...(baseUrl && { '*': ['*'] }), ...paths })
  return Object.fromEntries(all.map(([name, targets]) => [name, targets.map(absolute)]))
}

function configError({ fileName, pos, end, text }: Diagnostic, fallback: string): ConfigError {
  const file = fileName ?? fallback
  const span = fileName && pos >= 0 ? { start: pos, end } : NO_SPAN
  const source = readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
  return { place: { fileName: file, text: source, span }, text }
}
