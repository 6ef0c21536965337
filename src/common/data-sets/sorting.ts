/** One column to sort by. */
export interface SortCriterion {
  /** The path of a member, such as `customer.name`. */
  sortExpression: string
  sortDescending: boolean
}

/** Sorting by one column. */
export class SortingOptions {
  /** The path of a member, such as `customer.name`. Null keeps the source's order. */
  sortExpression: string | null = null
  sortDescending = false

  /** The same expression again turns the order round, a new one is ascending, and null clears it. */
  setSortExpression(expression: string | null): void {
    this.sortDescending = expression !== null && this.isColumnSortedAscending(expression)
    this.sortExpression = expression
  }

  isColumnSortedAscending(expression: string): boolean {
    return this.sortExpression === expression && !this.sortDescending
  }

  isColumnSortedDescending(expression: string): boolean {
    return this.sortExpression === expression && this.sortDescending
  }

  /** Override it to have the server ignore some expressions. */
  isSortingAllowed(_expression: string): boolean {
    return true
  }
}

/** Sorting by several columns. The one chosen last counts most. */
export class MultiCriteriaSortingOptions {
  /** The first counts most. */
  criteria: SortCriterion[] = []
  /** Beyond this many, the criterion that counts least is dropped. */
  maxSortCriteriaCount = 3

  /** The first criterion turns round, any other moves to the front, and null clears them all. */
  setSortExpression(expression: string | null): void {
    if (expression === null) return void (this.criteria = [])
    const [first] = this.criteria
    const sortDescending = first?.sortExpression === expression && !first.sortDescending
    const others = this.criteria.filter(({ sortExpression }) => sortExpression !== expression)
    const criteria = [{ sortExpression: expression, sortDescending }, ...others]
    this.criteria = criteria.slice(0, this.maxSortCriteriaCount)
  }

  isColumnSortedAscending(expression: string): boolean {
    return this.criteria.some((it) => it.sortExpression === expression && !it.sortDescending)
  }

  isColumnSortedDescending(expression: string): boolean {
    return this.criteria.some((it) => it.sortExpression === expression && it.sortDescending)
  }

  /** Override it to have the server ignore some expressions. */
  isSortingAllowed(_expression: string): boolean {
    return true
  }
}
