import { describe, expect, test } from 'vitest'
import { login, tryLogin } from '../../entities/accounts/support.js'

export const security = ({ workshop, open }) =>
  describe('users, teams, roles, permissions and options', () => {
    const permissionsOf = async (id) =>
      (await workshop.api.read(`identity-roles/${id}`)).permissions.toSorted()

    test('a user gets a password and, through a team, a role, and is then disabled', async () => {
      const page = await open('admin', 'identity-teams/new')
      await page.enter({ name: 'Desk' })
      await page.pick('roles', 'cle', 'Clerk')
      await page.save()

      await page.goto(`${workshop.url}/admin/identity-users/new`)
      await page.enter({ userName: 'CLERK', password: 'short' })
      await page.press('Save')
      await page.error('password').toBe('Password must have at least 8 characters.')
      await page.enter({ password: 'long enough' })
      await page.press('Save')
      await page.error('userName').toBe('User name is already in use.')
      await page.enter({ userName: 'newcomer' })
      await page.pick('teams', 'desk', 'Desk')
      await page.save()

      await page.enter({ name: 'With the same password' })
      await page.save()
      const newcomer = await login(workshop, 'newcomer', 'long enough')
      expect((await newcomer.get('clients')).status).toBe(200)
      await page.input('isDisabled').check()
      await page.save()
      expect((await tryLogin(workshop, 'newcomer', 'long enough')).status).toBe(401)
    })

    test('the last administrator cannot be disabled', async () => {
      const [admin] = await workshop.api.list('identity-users', { search: 'admin' })
      const page = await open('admin', `identity-users/${admin.id}`)
      await page.input('isDisabled').check()
      await page.press('Save')
      await page.text('form > [role=alert]').toBe('This would leave no enabled administrator.')
    })

    test('a role is given levels, transfers and custom permissions in a matrix', async () => {
      const page = await open('admin', 'identity-permissions/new')
      await page.enter({ name: 'SignContracts', description: 'Binds the firm' })
      await page.save()

      await page.goto(`${workshop.url}/admin/identity-roles/new`)
      await page.enter({ name: 'Planner' })
      await page.getByLabel('Jobs: Read').selectOption('Team')
      await page.getByLabel('Jobs: Assign').selectOption('Own')
      for (const label of ['Jobs: Export', 'Export at all', 'ApproveJobs', 'Binds the firm'])
        await page.getByLabel(label).check()
      await page.press('Tools: All or none')
      await expect.poll(() => page.getByLabel('Tools: Import').isChecked()).toBe(true)
      await page.getByLabel('Tools: Delete').uncheck()
      const id = await page.save()
      expect(await permissionsOf(id)).toEqual([
        'ACTION_TABLE_ExportData',
        'ApproveJobs',
        'SignContracts',
        ...['ASSIGN_USER', 'EXPORT', 'READ_TEAM'].map((it) => `TABLE_Job_${it}`),
        ...['CREATE_SYSTEM', 'EXPORT', 'IMPORT', 'READ_SYSTEM', 'UPDATE_SYSTEM'].map(
          (it) => `TABLE_Tool_${it}`,
        ),
      ])
    })

    test("taking a permission away takes all of its levels, and keeps another's grants", async () => {
      const permissions = ['TABLE_Job_READ_USER', 'TABLE_Job_READ_SYSTEM']
      const { id } = await workshop.api.create('identity-roles', { name: 'Wide', permissions })
      const page = await open('admin', `identity-roles/${id}`)
      await page.texts('select.granted option:checked').toEqual(['All'])
      await page.getByLabel('Jobs: Read').selectOption('None')
      await workshop.api.patch(`identity-roles/${id}`, {
        permissions: [...permissions, 'ApproveJobs'],
      })
      await page.press('Save')
      await page.texts('.conflict tbody td').toEqual(['', 'ApproveJobs', 'Their change stays'])
      await page.save()
      expect(await permissionsOf(id)).toEqual(['ApproveJobs'])
    })

    test("an option is added to one of the model's lists", async () => {
      const page = await open('admin', 'options/new')
      await page.input('name').selectOption('Region')
      await page.enter({ label: 'West', order: '1' })
      const id = await page.save()
      await page.goto(`${workshop.url}/admin/jobs/new`)
      await page.texts('#field-regionId option').toContain('West')
      await workshop.api.delete(`options/${id}`)
    })
  })
