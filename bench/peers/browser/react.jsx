import { hydrateRoot } from 'react-dom/client'
import { embeddedOrders } from './data.js'
import { Page } from './react-page.jsx'

await new Promise((onReady) => {
  const page = <Page initialOrders={embeddedOrders()} onReady={onReady} />
  hydrateRoot(document.getElementById('app'), page)
})
