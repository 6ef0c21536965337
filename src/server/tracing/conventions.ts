/** Names and attributes, as OpenTelemetry's semantic conventions for HTTP and databases have them. */
import { socketRequests } from '../live/line.js'
import { loggedError } from '../logging/errors.js'
import { patternOf } from '../logging/requests.js'
import type { RequestContext } from '../request-context.js'
import { summaryOfSql } from './sql-summary.js'
import type { TracedQuery } from './tracer.js'

interface Description {
  readonly name: string
  readonly attributes: Record<string, string | number | boolean | undefined>
}

const KNOWN_METHOD = /^(CONNECT|DELETE|GET|HEAD|OPTIONS|PATCH|POST|PUT|QUERY|TRACE)$/

const DATABASE_SYSTEMS: Readonly<Record<TracedQuery['provider'], string>> = {
  sqlite: 'sqlite',
  postgresql: 'postgresql',
  mysql: 'mysql',
  sqlserver: 'microsoft.sql_server',
}

/** Without the query string, which may hold a token. */
export function describeRequest(context: RequestContext): Description {
  const { request, requestId } = context
  const { method, baseUrl } = request
  const isKnown = KNOWN_METHOD.test(method)
  const pattern = patternOf(context)
  const route = pattern && baseUrl + pattern
  return {
    name: [isKnown ? method : 'HTTP', route].filter(Boolean).join(' '),
    attributes: {
      'http.request.method': isKnown ? method : '_OTHER',
      'http.request.method_original': isKnown ? undefined : method,
      'http.route': route,
      'url.path': baseUrl + request.path,
      'url.scheme': request.protocol,
      'server.address': request.hostname,
      'client.address': request.ip,
      'network.protocol.version': request.httpVersion,
      'user_agent.original': request.headers['user-agent'],
      'dotwire.request.id': requestId,
      'dotwire.request.socket': socketRequests.has(request) || undefined,
    },
  }
}

export function describeQuery({ sql, provider, error }: TracedQuery): Description {
  const system = DATABASE_SYSTEMS[provider]
  const summary = summaryOfSql(sql)
  const failure = error === undefined ? undefined : loggedError(error)
  return {
    name: summary ?? system,
    attributes: {
      'db.system.name': system,
      'db.query.text': sql,
      'db.query.summary': summary,
      'error.type': failure && String(failure.code ?? failure.type),
    },
  }
}
