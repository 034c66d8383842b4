import { Component, prop, type User } from '../../runtime/index.ts';

/** What a LoginView shows to users who have any of these roles. */
export class RoleGroup extends Component.with({ roles: prop.list(), contentTemplate: prop.template() }) {
  containsUser(user: User): boolean {
    return this.roles.some((role) => user.isInRole(role));
  }
}
