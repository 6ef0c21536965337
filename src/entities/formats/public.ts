export { checkModel, type ModelCheck, type ModelDiagnostic } from './check-model.js'
