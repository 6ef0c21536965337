/** What a value is, as far as bindings and serializers care. */
export type Category =
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'enum'
  | 'decimal'
  | 'date'
  | 'dateOnly'
  | 'timeOnly'
  | 'array'
  | 'tuple'
  | 'set'
  | 'map'
  | 'record'
  | 'object'
  | 'promise'
  | 'function'
  /** A class or an enum itself. */
  | 'static'
  /** A union of several categories. */
  | 'mixed'
  /** `null`, `undefined`, `void` or `never`. */
  | 'nothing'
  | 'any'
  /** `unknown`, `symbol`, `object` and type parameters. */
  | 'opaque'
  /** The type of something that did not compile. */
  | 'error'
