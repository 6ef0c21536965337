import { AllowStaticCommand, type IRequestTracer } from 'dotwire'

let lastMs = 0

/** Validation starts after `load`, and a postback that fails it ends once its errors are sent. */
export class Stopwatch implements IRequestTracer {
  private start?: number

  traceEvent(eventName: string): void {
    if (eventName === 'LoadCompleted') this.start = performance.now()
  }

  endRequest(): void {
    if (this.start !== undefined) lastMs = performance.now() - this.start
  }

  @AllowStaticCommand()
  static read(): number {
    return lastMs
  }
}
