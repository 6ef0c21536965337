export interface SocketLimits {
  /** Open sockets of one process. The default is 50,000. */
  readonly sockets: number
  /** Those of one browser at one process, which has one for each tab. The default is 100. */
  readonly socketsPerBrowser: number
  /** The default is 200. */
  readonly subscriptionsPerSocket: number
  /** What one browser may send over all its sockets. The default is 500. */
  readonly socketMessagesPerSecond: number
  /** A message to or from a socket. A larger postback goes over HTTP. The default is 1 MB. */
  readonly socketMessageBytes: number
  /** What may wait for a socket that is slow to read, before it is closed. The default is 4 MB. */
  readonly socketBufferBytes: number
}

export const DEFAULT_SOCKET_LIMITS: SocketLimits = {
  sockets: 50_000,
  socketsPerBrowser: 100,
  subscriptionsPerSocket: 200,
  socketMessagesPerSecond: 500,
  socketMessageBytes: 1024 ** 2,
  socketBufferBytes: 4 * 1024 ** 2,
}
