import { Authorize, defineApp, ModelErrorFilter } from 'dotwire'
import { identifyUser } from './app/accounts.js'
import { InvoiceGone, InvoiceStore } from './app/invoice-store.js'

export default defineApp({
  cultures: ['en-GB', 'cs-CZ'],
  timeZone: 'Europe/Prague',
  resources: { site: 'assets/site.css' },
  middleware: [identifyUser],
  signInUrl: '~/sign-in',
  filters: [Authorize(), new ModelErrorFilter(InvoiceGone)],
  services(services) {
    services.addSingleton(InvoiceStore)
  },
})
