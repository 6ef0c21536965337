import { ViewModelBase } from 'dotwire'

/** What the master page needs from each page. */
export abstract class SitePage extends ViewModelBase {
  abstract get title(): string
}
