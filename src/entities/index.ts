export * from './declare/public.js'
export * from './formats/public.js'
export type { RowPage } from './query/query.js'
export type { Where } from './query/where-types.js'
export { Database } from './repository/database.js'
export { Repository } from './repository/repository.js'
export type { RowQuery, RowValues } from './repository/types.js'
export {
  BusinessError,
  ConflictError,
  EntityError,
  ForbiddenError,
  NotFoundError,
  PreconditionFailedError,
  SecurityViolationError,
  UnauthorizedError,
  ValidationError,
} from './service/errors.js'
export type {
  Change,
  ExportedFile,
  ExportRequest,
  IEntityHooks,
  ListRequest,
  Update,
} from './service/hooks.js'
export { IIncidentNotifier, type Incident } from './service/incidents.js'
export { EntityFile, type FileContent } from './values/entity-file.js'
export * from './accounts/public.js'
export * from './scripts/public.js'
