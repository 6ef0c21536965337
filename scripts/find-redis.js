import { spawnSync } from 'node:child_process'

/** In the name of every group of tests that needs Redis. */
export const REDIS_MARK = '[Redis]'

/** The tests stop and flush Redis, so they need the program, to start servers of their own. */
export const hasRedis = () => spawnSync('redis-server', ['--version']).status === 0
