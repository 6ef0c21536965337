import { defineApp, IRequestTracer } from 'dotwire'
import { Articles } from './app/generated.js'
import { Clock, IClock, RequestId, VisitCounter } from './app/services.js'
import { StageTimer, TraceLog } from './app/tracing.js'
import { Handles } from './app/validation.js'

export default defineApp({
  culture: 'en-GB',
  timeZone: 'Europe/London',
  services(services) {
    services.addSingleton(VisitCounter)
    services.addScoped(RequestId)
    services.addTransient(IClock, Clock)
    services.addSingleton(Handles)
    services.addSingleton(Articles)
    services.addSingleton(TraceLog)
    services.addScoped(IRequestTracer, StageTimer)
  },
})
