export class BindingsViewModel {
  title = 'Quarterly review'
  progress = 65
  isUrgent = false
  showsNote = true
}
