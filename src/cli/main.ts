#!/usr/bin/env node
import { complaintAboutNode } from '../server/node-version.js'

const complaint = complaintAboutNode()
if (complaint) {
  console.error(`dotwire: ${complaint}`)
  process.exitCode = 1
} else {
  // Only now, because an old Node would fail on the rest before it got to the message.
  void import('./run.js').then(({ run }) => run(process.argv.slice(2)))
}
