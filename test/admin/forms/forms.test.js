/** The parts share one app, since building its admin takes longer than most of them. */
import { accessibility } from './accessibility.js'
import { conflicts } from './conflicts.js'
import { deleting } from './deleting.js'
import { editors } from './editors.js'
import { relations } from './relations.js'
import { rights } from './rights.js'
import { security } from './security.js'
import { useWorkshop } from './support.js'

const setting = useWorkshop()
for (const part of [editors, relations, deleting, conflicts, rights, security, accessibility])
  part(setting)
