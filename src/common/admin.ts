/** What the paths of the admin's views start with, and so the names of their routes. */
export const ADMIN_VIEWS = 'dotwire/admin/'

/** Where an app keeps the markup that replaces parts of the admin. */
export const APP_ADMIN_VIEWS = 'views/admin/'

export const isAdminView = (path: string): boolean =>
  path.startsWith(ADMIN_VIEWS) || path.startsWith(APP_ADMIN_VIEWS)
