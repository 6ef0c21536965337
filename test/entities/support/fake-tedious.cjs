// Stands in for the package `tedious`. It records each statement, and a test supplies the rows.
const { EventEmitter } = require('node:events')

/** `answer(sql, parameters)` gives rows, or a number of affected rows, or throws. */
const server = { statements: [], answer: () => [] }

class Request extends EventEmitter {
  parameters = []

  constructor(sql, callback) {
    super()
    Object.assign(this, { sql, callback })
  }

  addParameter(_name, _type, value) {
    this.parameters.push(value)
  }
}

/** What the query builder asks for its own purposes. */
const HOUSEKEEPING = /^select (1$|transaction_isolation_level)/

class Connection extends EventEmitter {
  constructor(config) {
    super()
    server.config = this.config = config
  }

  connect(callback) {
    setImmediate(() => callback())
  }

  close() {
    this.emit('end')
  }

  beginTransaction(callback) {
    this.execSql(new Request('begin', callback))
  }

  commitTransaction(callback) {
    this.execSql(new Request('commit', callback))
  }

  rollbackTransaction(callback) {
    this.execSql(new Request('rollback', callback))
  }

  execSql(request) {
    setImmediate(() => {
      try {
        const result = this.#answer(request)
        for (const row of Array.isArray(result) ? result : []) {
          const cells = Object.entries(row).map(([colName, value]) => ({
            metadata: { colName },
            value,
          }))
          request.emit('row', cells)
        }
        request.callback(null, result.length ?? result)
      } catch (error) {
        request.callback(error)
      }
      request.emit('requestCompleted')
    })
  }

  #answer({ sql, parameters }) {
    if (HOUSEKEEPING.test(sql)) return [{ level: 2 }]
    server.statements.push({ sql, parameters })
    return server.answer(sql, parameters) ?? []
  }
}

module.exports = { Connection, Request, server, TYPES: {}, ISOLATION_LEVEL: { READ_COMMITTED: 2 } }
