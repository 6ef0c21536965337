import { defineApp, IRequestTracer } from 'dotwire'
import { Stopwatch } from './app/stopwatch.js'

export default defineApp({
  services(services) {
    services.addScoped(IRequestTracer, Stopwatch)
  },
})
