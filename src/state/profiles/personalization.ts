import type { Personalization, SessionValues } from '../../runtime/http/index.ts';
import type { Owner, ProfileStore } from './store.ts';

/** No configured property can have such a name, since it would be a group without one. */
const nameFor = (key: string) => `.${key.toLowerCase()}`;

export function personalizationOf(owner: Owner, store: ProfileStore, session: () => SessionValues): Personalization {
  const isKnown = owner.userName !== '';
  return {
    async get(key) {
      const json = isKnown ? (await store.load(owner))?.values.get(nameFor(key)) : session().get(nameFor(key));
      return json === undefined ? undefined : JSON.parse(json);
    },
    async set(key, value) {
      const json = JSON.stringify(value ?? null);
      if (isKnown) await store.save(owner, new Map([[nameFor(key), json]]));
      else session().set(nameFor(key), json);
    },
  };
}
