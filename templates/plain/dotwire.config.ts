import { defineApp } from 'dotwire'

export default defineApp({
  resources: { site: 'styles/site.css' },
})
