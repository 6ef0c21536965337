import { dirname } from 'node:path'
import {
  ADMIN_SOURCES,
  DIST,
  ENTRY_POINTS,
  findPackage,
  LENT_PACKAGES,
  SHARED_PACKAGES,
} from '../package-paths.js'

/** For an app without a `tsconfig.json`. */
export const DEFAULT_OPTIONS = {
  strict: true,
  target: 'es2023',
  lib: ['es2023', 'esnext.disposable', 'dom', 'dom.iterable'],
}

/** What bindings, serializers and the bundler rely on, whatever the app's `tsconfig.json` says. */
export const requiredOptions = (root: string) => ({
  module: 'preserve',
  moduleResolution: 'bundler',
  strictNullChecks: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: false,
  useDefineForClassFields: false,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  noEmit: true,
  composite: false,
  declaration: false,
  isolatedDeclarations: false,
  erasableSyntaxOnly: false,
  noUnusedLocals: false,
  noUnusedParameters: false,
  noPropertyAccessFromIndexSignature: false,
  ...(!findPackage('@types/node', root) && {
    typeRoots: [`${root}/node_modules/@types`, dirname(findPackage('@types/node', DIST)!)],
  }),
})

/** Points the checker at the same copies of packages that the bundler will use. */
export function packagePaths(root: string): Record<string, string[]> {
  const typesOf = (name: string, from: string) =>
    findPackage(`@types/${name}`, from) ?? findPackage(name, from)
  const lent = LENT_PACKAGES.filter((name) => !findPackage(`@types/${name}`, root))
  return Object.fromEntries([
    ...Object.entries(ENTRY_POINTS).map(([name, file]) => [name, [file.replace(/js$/, 'd.ts')]]),
    ['dotwire/admin', [`${ADMIN_SOURCES}/index.ts`]],
    ...[...SHARED_PACKAGES, ...lent].map((name) => [name, [typesOf(name, DIST)]]),
  ]) as Record<string, string[]>
}
