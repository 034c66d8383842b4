import { UsageError } from './usage-error.ts';

export async function port(old: string, fresh: string, _asJson: boolean): Promise<void> {
  throw new UsageError(`Cannot port ${old} to ${fresh} yet.`);
}
