import { AllowStaticCommand, type IRequestTracer, type RequestContext } from 'dotwire'

let lastMs = 0

/**
 * Validation starts after `load`. No event follows one that fails, so this stops when the errors
 * have been located and written as JSON, and the response is about to leave.
 */
export class Stopwatch implements IRequestTracer {
  traceEvent(eventName: string, { response }: RequestContext): void {
    if (eventName !== 'LoadCompleted') return
    const start = performance.now()
    const end = response.end.bind(response)
    response.end = (body?: unknown) => {
      lastMs = performance.now() - start
      return end(body)
    }
  }

  endRequest(): void {}

  @AllowStaticCommand()
  static read(): number {
    return lastMs
  }
}
