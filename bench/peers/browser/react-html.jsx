import { renderToString } from 'react-dom/server.edge'
import { Page } from './react-page.jsx'

export const render = (orders) => renderToString(<Page initialOrders={orders} />)
