export { EntityFile, type FileContent } from './values/entity-file.js'
export * from './declare/public.js'
export * from './formats/public.js'
