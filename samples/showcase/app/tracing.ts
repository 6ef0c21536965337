import { AllowStaticCommand, type IRequestTracer, type RequestContext } from 'dotwire'

export interface Trace {
  request: string
  stages: { name: string; milliseconds: number }[]
}

export class TraceLog {
  private traces: Trace[] = []

  add(trace: Trace): void {
    this.traces = [trace, ...this.traces].slice(0, 3)
  }

  @AllowStaticCommand()
  latest(): Trace[] {
    return this.traces
  }
}

export class StageTimer implements IRequestTracer {
  private readonly start = performance.now()
  private readonly stages: Trace['stages'] = []

  constructor(private readonly log: TraceLog) {}

  traceEvent(name: string): void {
    this.stages.push({ name, milliseconds: performance.now() - this.start })
  }

  endRequest({ requestType, route }: RequestContext): void {
    if (route) this.log.add({ request: `${requestType} /${route.pattern}`, stages: this.stages })
  }
}

export class TracingViewModel {
  traces: Trace[] = []

  constructor(private readonly log: TraceLog) {}

  preRender(): void {
    this.traces = this.log.latest()
  }

  refresh(): void {}
}
