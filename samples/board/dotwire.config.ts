import { defineApp } from 'dotwire'
import { Tasks } from './app/tasks.js'

export default defineApp({
  services(services) {
    services.addSingleton(Tasks)
  },
})
