export { SignInManager } from './accounts/sign-in-manager.js'
export { IUserProvider, type KnownUser } from './accounts/user-provider.js'
export { Column, Entity, ManyToMany, ManyToOne, OneToMany, OneToOne } from './declare/decorators.js'
export { defineEntities, type EntityBuilder, type ModelBuilder } from './declare/fluent.js'
export { checkModel, type ModelCheck, type ModelDiagnostic } from './formats/check-model.js'
export type { RowPage } from './query/query.js'
export type { Where } from './query/where-types.js'
export { Database } from './repository/database.js'
export { Repository } from './repository/repository.js'
export type { RowQuery, RowValues } from './repository/types.js'
export { IEmailSender, type Email } from './scripts/email.js'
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
