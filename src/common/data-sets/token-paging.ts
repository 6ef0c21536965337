import { pagesNear } from './paging.js'

/** Paging for a source that gives, with each page, a token for the next. It only goes forward. */
export class NextTokenPagingOptions {
  /** Null on the first page. */
  currentToken: string | null = null
  /** Null on the last page. */
  nextPageToken: string | null = null

  get isFirstPage(): boolean {
    return this.currentToken === null
  }

  get isLastPage(): boolean {
    return this.nextPageToken === null
  }

  goToFirstPage(): void {
    this.currentToken = null
  }

  goToNextPage(): void {
    if (!this.isLastPage) this.currentToken = this.nextPageToken
  }

  getCurrentPageToken(): string | null {
    return this.currentToken
  }

  /** Loading calls it. Null says that this is the last page. */
  saveNextPageToken(token: string | null): void {
    this.nextPageToken = token
  }
}

/** Paging by token that keeps the tokens, and so can go back to any page that it has seen. */
export class NextTokenHistoryPagingOptions {
  /** Each known page's token. The first page has none. */
  tokenHistory: (string | null)[] = [null]
  /** Counts from 0. */
  pageIndex = 0

  get isFirstPage(): boolean {
    return this.pageIndex <= 0
  }

  get isLastPage(): boolean {
    return this.pageIndex >= this.tokenHistory.length - 1
  }

  /** This page, and up to five known ones on either side. */
  get nearPageIndexes(): number[] {
    return pagesNear(this.pageIndex, this.tokenHistory.length)
  }

  goToFirstPage(): void {
    this.pageIndex = 0
  }

  goToPreviousPage(): void {
    this.goToPage(this.pageIndex - 1)
  }

  goToNextPage(): void {
    this.goToPage(this.pageIndex + 1)
  }

  /** Stays where it is if it has no token for that page. */
  goToPage(index: number): void {
    if (index in this.tokenHistory) this.pageIndex = index
  }

  getCurrentPageToken(): string | null {
    return this.tokenHistory[this.pageIndex] ?? null
  }

  /** Another token than last time means that the rows have changed, so later tokens are dropped. */
  saveNextPageToken(token: string | null): void {
    const next = this.pageIndex + 1
    if (token !== null && this.tokenHistory[next] === token) return
    const visited = this.tokenHistory.slice(0, next)
    this.tokenHistory = token === null ? visited : [...visited, token]
  }
}
