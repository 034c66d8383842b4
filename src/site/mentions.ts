import { textOfFile } from '../files/decode.ts';
import { AMBIENT_USE } from './ambient-use.ts';

/** What a server has to know of a site before it has compiled any of it. */
const TOPICS = {
  ambient: AMBIENT_USE,
  routes: /\b(?:RouteTable|mapPageRoute)\b/,
  themePicker: /ThemePicker/i,
  requestEvents: /\bApplication_\w+Request\b/i,
};

type Topic = keyof typeof TOPICS;

/** Which topics a site's text mentions. One pass over its files serves all, and goes only as far as an answer needs. */
export class Mentions {
  readonly #unread: Iterator<string, undefined>;
  readonly #unseen = new Map(Object.entries(TOPICS));

  constructor(files: Iterator<string, undefined>) {
    this.#unread = files;
  }

  has(topic: Topic): boolean {
    while (this.#unseen.has(topic)) {
      const { done, value: file } = this.#unread.next();
      if (done) return false;
      const text = textOfFile(file);
      for (const [each, pattern] of this.#unseen) if (pattern.test(text)) this.#unseen.delete(each);
    }
    return true;
  }
}
