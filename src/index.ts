export { UploadedFilesCollection, type UploadedFile } from './common/files.js'
export { DateOnly } from './common/values/date-only.js'
export { Decimal } from './common/values/decimal.js'
export { TimeOnly } from './common/values/time-only.js'
export { dotwire, type DotwireOptions } from './mount.js'
export { defineApp, type AppOptions } from './server/app-options.js'
export * from './server/data-sets/index.js'
export {
  AllowStaticCommand,
  Bind,
  Direction,
  Key,
  Protect,
  ProtectMode,
} from './server/decorators.js'
export {
  CreateOnly,
  DecorateMembers,
  Display,
  DisplayFormat,
  Enabled,
  GridColumn,
  ReadOnly,
  Recommended,
  UIHint,
  Visible,
} from './server/display-decorators.js'
export { IFileStore } from './server/files/file-store.js'
export { IUploadedFileStorage, type StoredFile } from './server/files/uploaded-file-storage.js'
export type { ActionInfo, IActionFilter } from './server/filters/action-filter.js'
export { Authorize, NotAuthorized, UseFilters } from './server/filters/decorators.js'
export { ModelErrorFilter } from './server/filters/model-error-filter.js'
export { Channel, type Topic } from './server/live/channel.js'
export { Log, Sensitive, Trace } from './server/logging/decorators.js'
export { RequestContext, type User } from './server/request-context.js'
export { FromQuery, FromRoute } from './server/routing/parameter-binding.js'
export type { IPresenter } from './server/routing/presenter.js'
export type { Routes } from './server/routing/route-table.js'
export type { Permission, Permissions } from './server/security/permissions.js'
export { inject } from './server/services/inject.js'
export type { Services } from './server/services/services.js'
export { container, type DependencyContainer } from './server/services/tsyringe.js'
export { DefaultViewModelLoader, IViewModelLoader } from './server/services/view-model-loader.js'
export { OpenTelemetryTracer } from './server/tracing/open-telemetry.js'
export type { Phase } from './server/tracing/phases.js'
export { ServerTimingTracer } from './server/tracing/server-timing.js'
export { IRequestTracer, type Span, type TracedQuery } from './server/tracing/tracer.js'
export { Compare } from './server/validation/compare.js'
export type { ModelState } from './server/validation/model-state.js'
export { NotBefore } from './server/validation/not-before.js'
export type { IValidatableObject, ValidationResult } from './server/validation/validate.js'
export { ViewModelBase } from './server/view-model-base.js'
