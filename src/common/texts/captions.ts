/**
 * What Dotwire's controls say, by key in the resource file `Dotwire`. A control reads one as the
 * binding `resource: Dotwire.Remove`, so a page carries only those that it shows.
 */
export const CAPTIONS = {
  Add: 'Add',
  Remove: 'Remove',
  RemoveItem: 'Remove {0}',
  Clear: 'Clear',
  Yes: 'Yes',
  No: 'No',
  From: 'From',
  To: 'To',
  Recommended: 'Recommended',
}
