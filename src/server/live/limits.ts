export interface SocketLimits {
  /**
   * The open sockets of one process. Beyond it: 503, and the page tries again. The default is
   * 50,000.
   */
  readonly sockets: number
  /**
   * The sockets of one browser at one process, one for each tab. Beyond it: 429, and the page tries
   * again. The default is 100.
   */
  readonly socketsPerBrowser: number
  /** A page's subscriptions. Any more are refused. The default is 200. */
  readonly subscriptionsPerSocket: number
  /**
   * What one browser may send over all its sockets. Beyond it, the socket is closed with 4429. The
   * default is 500.
   */
  readonly socketMessagesPerSecond: number
  /**
   * A message to or from a socket. A larger postback goes over HTTP, and a larger push is logged
   * and not sent. The default is 1 MB.
   */
  readonly socketMessageBytes: number
  /**
   * What may wait for a socket that is slow to read. Beyond it, the socket is closed with 4408, and
   * the page connects again and refreshes. The default is 4 MB.
   */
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
