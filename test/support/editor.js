import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CLI, plainEnvironment } from './server.js';

/** Stands for the cursor in a document's text. */
const CURSOR = '‸';

/** Talks to `postback lsp --stdio` as an editor would. Files go by their paths from the site's folder. */
export class Editor {
  log = '';
  #root;
  #child;
  #connection;
  #documents = new Map();
  #published = new Map();
  #events = new EventEmitter();

  static async start(root, capabilities = {}) {
    const editor = new Editor(root);
    await editor.request('initialize', { processId: process.pid, rootUri: editor.uriOf(''), capabilities });
    await editor.#connection.sendNotification('initialized', {});
    return editor;
  }

  constructor(root) {
    this.#root = root;
    this.#child = spawn(process.execPath, [CLI, 'lsp', '--stdio'], {
      env: plainEnvironment(),
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.#connection = createMessageConnection(this.#child.stdout, this.#child.stdin);
    this.#connection.onNotification('window/logMessage', ({ message }) => {
      this.log += `${message}\n`;
    });
    this.#connection.onNotification('textDocument/publishDiagnostics', (published) => {
      this.#published.set(published.uri, published);
      this.#events.emit('published');
    });
    this.#connection.listen();
  }

  uriOf = (file) => pathToFileURL(path.join(this.#root, file)).href;
  request = (method, ...parameters) => this.#connection.sendRequest(method, ...parameters);
  notify = (method, ...parameters) => this.#connection.sendNotification(method, ...parameters);
  textOf = (file) => this.#documents.get(file)?.getText() ?? fs.readFileSync(path.resolve(this.#root, file), 'utf8');

  /** Gives the server's exit code. */
  async stop() {
    const exited = once(this.#child, 'exit');
    await this.request('shutdown');
    await this.notify('exit');
    const [code] = await exited;
    this.#connection.dispose();
    return code;
  }

  /** Opens a document or replaces its text, without saving. Gives the place of the cursor. */
  type(file, marked = this.textOf(file)) {
    const [uri, text] = [this.uriOf(file), marked.replace(CURSOR, '')];
    const version = (this.#documents.get(file)?.version ?? 0) + 1;
    const document = TextDocument.create(uri, 'postback', version, text);
    this.#documents.set(file, document);
    if (version === 1)
      this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'postback', version, text } });
    else this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    return { textDocument: { uri }, position: document.positionAt(marked.indexOf(CURSOR)) };
  }

  close(file) {
    this.#documents.delete(file);
    this.#published.delete(this.uriOf(file));
    this.notify('textDocument/didClose', { textDocument: { uri: this.uriOf(file) } });
  }

  complete = async (file, marked) => (await this.request('textDocument/completion', this.type(file, marked))) ?? [];
  labels = async (file, marked) => (await this.complete(file, marked)).map(({ label }) => label);
  hover = async (file, marked) => (await this.request('textDocument/hover', this.type(file, marked)))?.contents.value;

  /** Each as `file: the rest of its line`. */
  async definitions(file, marked) {
    const locations = (await this.request('textDocument/definition', this.type(file, marked))) ?? [];
    return locations.map(({ uri, range: { start } }) => {
      const target = path.relative(this.#root, fileURLToPath(uri));
      return `${target}: ${this.textOf(target).split(/\r?\n/)[start.line].slice(start.character)}`;
    });
  }

  /** Waits for those of the document's present text that `isAwaited` accepts. */
  async diagnostics(file, isAwaited = () => true) {
    for (;;) {
      const { version, diagnostics } = this.#published.get(this.uriOf(file)) ?? {};
      if (diagnostics && version === this.#documents.get(file)?.version && isAwaited(diagnostics)) return diagnostics;
      await once(this.#events, 'published');
    }
  }

  /** Each as its code and the text that it marks. */
  async problems(file, text) {
    this.type(file, text);
    const document = this.#documents.get(file);
    return (await this.diagnostics(file)).map(({ code, range }) => `${code} ${document.getText(range)}`);
  }

  /** Applies the fix at the cursor that has `title` in its title, and gives the new text of the file that it changes. */
  async fix(file, marked, title = '') {
    const { textDocument, position } = this.type(file, marked);
    const range = { start: position, end: position };
    const actions = await this.request('textDocument/codeAction', {
      textDocument,
      range,
      context: { diagnostics: [] },
    });
    const action = actions.find((each) => each.title.includes(title));
    if (!action) return undefined;
    const [[uri, edits]] = Object.entries(action.edit.changes);
    const target = path.relative(this.#root, fileURLToPath(uri));
    this.type(target, TextDocument.applyEdits(TextDocument.create(uri, '', 0, this.textOf(target)), edits));
    return this.textOf(target);
  }
}

/** An editor on a temporary site, until the test ends. */
export async function editorOn(t, root, capabilities) {
  const editor = await Editor.start(root, capabilities);
  t.teardown(() => editor.stop());
  return editor;
}
