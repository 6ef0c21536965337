import { join } from 'node:path'
import { RequestContext } from '../request-context.js'
import { Visitor } from '../security/visitor.js'
import type { Services } from '../services/services.js'
import { FolderStore, IFileStore } from './file-store.js'
import { TemporaryFiles, type FileLimits } from './temporary-files.js'
import { IUploadedFileStorage, UploadedFileStorage } from './uploaded-file-storage.js'

export function addFileServices(services: Services, root: string, limits: FileLimits): void {
  services.addSingleton(IFileStore, { useValue: new FolderStore(join(root, 'data', 'files')) })
  services.addSingleton(TemporaryFiles, {
    useFactory: (app) => new TemporaryFiles(app.resolve(IFileStore), limits),
  })
  services.addScoped(IUploadedFileStorage, {
    useFactory(scope) {
      const context = scope.resolve(RequestContext)
      const owner = () => Visitor.of(context).identity
      return new UploadedFileStorage(scope.resolve(TemporaryFiles), owner)
    },
  })
}
