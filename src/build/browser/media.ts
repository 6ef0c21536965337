import type { Loader, Plugin } from 'esbuild'

export const MEDIA_TYPES = 'woff2 woff ttf otf eot svg png jpg jpeg gif webp avif ico cur'.split(
  ' ',
)

export const MEDIA_LOADERS = Object.fromEntries(
  MEDIA_TYPES.map((type): [string, Loader] => [`.${type}`, 'file']),
)

/** Gives fonts and images the addresses that a browser will find them at. */
export const mediaAddresses: Plugin = {
  name: 'media addresses',
  setup(bundler) {
    // In a stylesheet, `/logo.png` means a file of `public/`.
    bundler.onResolve({ filter: /^\// }, ({ path, kind }) =>
      kind === 'url-token' || kind === 'import-rule' ? { path, external: true } : undefined,
    )
    // esbuild's address is relative to the script, but a script's would be read against the page.
    const filter = new RegExp(`\\.(${MEDIA_TYPES.join('|')})$`)
    bundler.onResolve({ filter, namespace: 'file' }, ({ path, kind, resolveDir }) =>
      kind === 'import-statement'
        ? { path: `${resolveDir}|${path}`, namespace: 'address', pluginData: { path, resolveDir } }
        : undefined,
    )
    bundler.onLoad({ filter: /./, namespace: 'address' }, ({ pluginData }) => {
      const { path, resolveDir } = pluginData as { path: string; resolveDir: string }
      const contents = `import file from ${JSON.stringify(path)}
        export default new URL(file, import.meta.url).href`
      return { contents, resolveDir }
    })
  },
}
