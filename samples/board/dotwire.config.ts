import { defineApp } from 'dotwire'
import { TaskFolder } from './app/task-folder.js'
import { Tasks } from './app/tasks.js'

export default defineApp({
  trustProxy: 'loopback',
  services(services) {
    // Workers and nodes share no memory, so give them a folder.
    const folder = process.env['BOARD_FOLDER']
    const store = folder ? new TaskFolder(folder) : new Map()
    services.addSingleton(Tasks, { useValue: new Tasks(store) })
  },
})
