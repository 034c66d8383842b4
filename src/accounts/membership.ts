import { HostingEnvironment, HttpContext, PostbackError } from '../runtime/index.ts';
import { Accounts } from './accounts.ts';
import { MembershipUser, saveUser } from './membership-user.ts';
import { keyOf } from './names.ts';
import { generatePassword, passwordProblem } from './passwords/policy.ts';
import type { Account, MembershipCreateStatus, MembershipProvider } from './providers.ts';

const REASONS: Partial<Record<MembershipCreateStatus, string>> = {
  InvalidUserName: 'That cannot be a user name.',
  InvalidEmail: 'That is not an e-mail address.',
  DuplicateUserName: 'That user name is taken.',
  DuplicateEmail: 'Another account has that e-mail address.',
};

export class MembershipCreateUserException extends Error {
  override name = 'MembershipCreateUserException';
  readonly statusCode: MembershipCreateStatus;

  constructor(statusCode: MembershipCreateStatus, message?: string) {
    super(message ?? REASONS[statusCode] ?? 'The account could not be created.');
    this.statusCode = statusCode;
  }
}

const current = () => Accounts.of(HostingEnvironment.site);

async function one(ask: (provider: MembershipProvider) => ReturnType<MembershipProvider['getUser']>) {
  const accounts = current();
  const account = await ask(accounts.provider);
  return account ? new MembershipUser(accounts, account) : null;
}

async function many(ask: (provider: MembershipProvider) => readonly Account[] | Promise<readonly Account[]>) {
  const accounts = current();
  return (await ask(accounts.provider)).map((account) => new MembershipUser(accounts, account));
}

/** One page of the users. `totalRecords.value` is set to how many there are in all. */
type Paging = [] | [pageIndex: number, pageSize: number, totalRecords: { value: number }];

async function paged(all: Promise<MembershipUser[]>, paging: Paging): Promise<MembershipUser[]> {
  const users = await all;
  if (paging.length === 0) return users;
  const [index, size, total] = paging;
  if (!(index >= 0 && size >= 1)) throw new PostbackError('invalid-value', 'Pages count from 0, and hold 1 or more.');
  total.value = users.length;
  return users.slice(index * size, (index + 1) * size);
}

/** The site's accounts. */
export class Membership {
  private constructor() {}

  static get provider(): MembershipProvider {
    return current().provider;
  }

  static get minRequiredPasswordLength(): number {
    return current().options.policy.minRequiredPasswordLength;
  }

  static get minRequiredNonAlphanumericCharacters(): number {
    return current().options.policy.minRequiredNonalphanumericCharacters;
  }

  static get maxInvalidPasswordAttempts(): number {
    return current().options.policy.maxInvalidPasswordAttempts;
  }

  static get passwordAttemptWindow(): number {
    return current().options.policy.passwordAttemptWindow;
  }

  /** Throws a MembershipCreateUserException, whose `statusCode` says why not. */
  static createUser(
    userName: string,
    password: string,
    email?: string,
    options?: { isApproved?: boolean },
  ): Promise<MembershipUser>;
  /** ASP.NET's form, which gives null and sets `status.value`. Accounts have no security question, so none is kept. */
  static createUser(
    userName: string,
    password: string,
    email: string,
    question: string | null,
    answer: string | null,
    isApproved: boolean,
    status: { value: MembershipCreateStatus },
  ): Promise<MembershipUser | null>;
  static async createUser(
    userName: string,
    password: string,
    email = '',
    options?: { isApproved?: boolean } | string | null,
    _answer?: string | null,
    isApproved = true,
    status?: { value: MembershipCreateStatus },
  ): Promise<MembershipUser | null> {
    if (!status) return Membership.#create(userName, password, email, Object(options).isApproved ?? true);
    try {
      const user = await Membership.#create(userName, password, email, isApproved);
      status.value = 'Success';
      return user;
    } catch (error) {
      if (!(error instanceof MembershipCreateUserException)) throw error;
      status.value = error.statusCode;
      return null;
    }
  }

  static async #create(
    userName: string,
    password: string,
    email: string,
    isApproved: boolean,
  ): Promise<MembershipUser> {
    const accounts = current();
    const status = await accounts.create(HttpContext.current, { userName, password, email: email ?? '', isApproved });
    const problem = status === 'InvalidPassword' ? passwordProblem(password, accounts.options.policy) : undefined;
    if (status !== 'Success') throw new MembershipCreateUserException(status, problem);
    const user = await Membership.getUser(userName.trim());
    if (!user) throw new MembershipCreateUserException('ProviderError');
    return user;
  }

  /** A wrong password counts towards a lock. */
  static async validateUser(userName: string, password: string): Promise<boolean> {
    return (await current().validate(HttpContext.current, userName, password)) !== undefined;
  }

  /** With no argument, the signed-in user's account. Nothing records who is online. */
  static async getUser(...name: [userName?: string, userIsOnline?: boolean]): Promise<MembershipUser | null> {
    const userName = name.length > 0 ? name[0] : HttpContext.current?.user.name;
    return userName ? one((provider) => provider.getUser(userName)) : null;
  }

  static getUserByKey(providerUserKey: string | number): Promise<MembershipUser | null> {
    return one((provider) => provider.getUserByKey(providerUserKey));
  }

  static async getUserNameByEmail(email: string): Promise<string | null> {
    const users = await Membership.findUsersByEmail(email);
    return users.find((user) => user.email && keyOf(user.email) === keyOf(email))?.userName ?? null;
  }

  static getAllUsers(): Promise<MembershipUser[]>;
  static getAllUsers(pageIndex: number, pageSize: number, totalRecords: { value: number }): Promise<MembershipUser[]>;
  static getAllUsers(...paging: Paging): Promise<MembershipUser[]> {
    return paged(
      many((provider) => provider.getAllUsers()),
      paging,
    );
  }

  /** In the pattern, `%` stands for any characters and `_` for one. */
  static findUsersByName(pattern: string): Promise<MembershipUser[]>;
  static findUsersByName(
    pattern: string,
    pageIndex: number,
    pageSize: number,
    totalRecords: { value: number },
  ): Promise<MembershipUser[]>;
  static findUsersByName(pattern: string, ...paging: Paging): Promise<MembershipUser[]> {
    return paged(
      many((provider) => provider.findUsersByName(pattern)),
      paging,
    );
  }

  static findUsersByEmail(pattern: string): Promise<MembershipUser[]>;
  static findUsersByEmail(
    pattern: string,
    pageIndex: number,
    pageSize: number,
    totalRecords: { value: number },
  ): Promise<MembershipUser[]>;
  static findUsersByEmail(pattern: string, ...paging: Paging): Promise<MembershipUser[]> {
    return paged(
      many((provider) => provider.findUsersByEmail(pattern)),
      paging,
    );
  }

  static updateUser(user: MembershipUser): Promise<void> {
    return saveUser(user);
  }

  /** The related data are the user's roles and profile. */
  static async deleteUser(userName: string, deleteAllRelatedData = true): Promise<boolean> {
    return current().delete(userName, deleteAllRelatedData);
  }

  static generatePassword(length: number, numberOfNonAlphanumericCharacters: number): string {
    if (!(length >= 1 && length <= 256 && numberOfNonAlphanumericCharacters <= length))
      throw new PostbackError('invalid-value', 'A password has 1 to 256 characters, its symbols included.');
    return generatePassword(length, numberOfNonAlphanumericCharacters);
  }
}
