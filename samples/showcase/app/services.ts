import { randomUUID } from 'node:crypto'

export class VisitCounter {
  private count = 0

  next(): number {
    return ++this.count
  }
}

export class RequestId {
  readonly value = randomUUID().slice(0, 8)
}

export interface IClock {
  now(): Date
}
export const IClock = Symbol('IClock')

export class Clock implements IClock {
  now(): Date {
    return new Date()
  }
}

/** Not registered, so it is transient. */
export class AuditTrail {
  constructor(readonly requestId: RequestId) {}
}

export class ServicesViewModel {
  visits = 0
  idInViewModel = ''
  idInService = ''
  servedAt = new Date(0)

  constructor(
    private readonly counter: VisitCounter,
    private readonly requestId: RequestId,
    private readonly audit: AuditTrail,
    private readonly clock: IClock,
  ) {}

  load(): void {
    this.visits = this.counter.next()
    this.idInViewModel = this.requestId.value
    this.idInService = this.audit.requestId.value
    this.servedAt = this.clock.now()
  }

  /** Every request runs `load`, so there is nothing left to do. */
  refresh(): void {}
}
