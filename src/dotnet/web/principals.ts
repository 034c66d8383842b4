import { User } from '../../runtime/http/index.ts';

/** Postback's user is its own identity. */
export type IPrincipal = User;
export type IIdentity = User;

export class GenericIdentity extends User {
  readonly authenticationType: string;

  constructor(name: string, authenticationType = '') {
    super(String(name));
    this.authenticationType = authenticationType;
  }
}

/** For `context.user`. */
export class GenericPrincipal extends User {
  constructor(identity: IIdentity, roles: readonly string[] | null) {
    super(identity.name, Array.from(roles ?? [], String));
  }
}
