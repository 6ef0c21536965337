/** A `module` is bundled with what it imports. A `script` is a classic one, whose names are global. */
export type ResourceKind = 'module' | 'script' | 'stylesheet'

export interface ResourceOptions {
  /** Required. A file's path in the app, a file of a package, or the `https:` URL of another site's. */
  readonly source: string | URL
  /**
   * How it is loaded. The default is `stylesheet` for `.css`, `script` for another site's `.js`,
   * and else `module`.
   */
  readonly kind?: ResourceKind
  /** The names of the resources that have to come first. */
  readonly dependencies?: readonly string[]
  /** For a URL: the hash that its content must have, as in `sha384-...`. */
  readonly integrity?: string
}

export interface RestClientOptions {
  /** Required. The path in the app of a module that runs in the browser. */
  readonly module: string
  /** The name of the export that is the client. The default is the module's default export. */
  readonly export?: string
}

export interface ScriptOptions {
  /**
   * Scripts and stylesheets by name, for `<dot:RequiredResource>` and `@js`.
   *
   * @example
   * resources: { site: 'styles/site.css', map: { source: 'browser/map.ts', dependencies: ['site'] } }
   */
  readonly resources?: Readonly<Record<string, string | URL | ResourceOptions>>
  /**
   * Objects whose methods bindings call in the browser, by the names that they have there.
   *
   * @example
   * restClients: { _pets: { module: 'browser/pets.ts', export: 'pets' } } // _pets.GET('/pets').data
   */
  readonly restClients?: Readonly<Record<string, RestClientOptions>>
}
