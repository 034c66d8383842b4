// How a member of .NET's is written, wherever that is not the member of the same name in Postback's declarations.
// `LibraryMember` explains the templates. `$this!` fails on null, as C# does, unless the receiver cannot be null.
import type { Table } from '../signatures.ts';
import { ACCOUNTS } from './accounts.ts';
import { COLLECTIONS } from './collections.ts';
import { DATA } from './data.ts';
import { VALUES } from './values.ts';
import { WEB } from './web.ts';

export const TABLE: Table = { ...VALUES, ...COLLECTIONS, ...WEB, ...ACCOUNTS, ...DATA };
