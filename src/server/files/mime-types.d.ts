declare module 'mime-types' {
  export function lookup(path: string): string | false
}
