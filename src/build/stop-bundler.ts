import { stop } from 'esbuild'

/** For a process that is ending. Left in the middle of a bundle, esbuild would crash aloud. */
export const stopBundler = (): void => void stop()
