import { fileURLToPath } from 'node:url';
import {
  CodeActionKind,
  createConnection,
  type Diagnostic,
  type InitializeResult,
  type Position,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { messageOf } from '../../errors/postback-error.ts';
import { SideProcess } from '../side-process/side-process.ts';
import type { Client, Workspace } from './workspace.ts';

const CAPABILITIES: InitializeResult['capabilities'] = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['<', ':', '@', ' ', '"', "'", '/', '.'], resolveProvider: true },
  hoverProvider: true,
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** Diagnostics wait for a pause in typing, so that completion does not wait for them. */
const PAUSE_MS = 150;

/** Undefined for a document that has no place on disk, and so belongs to no site. */
function fileOf(uri: string | null | undefined): string | undefined {
  try {
    return fileURLToPath(uri ?? '');
  } catch {
    return undefined;
  }
}

/** Speaks the protocol and keeps the open documents. All that involves a site is asked of a `Workspace`. */
export class LanguageServer {
  readonly #connection = createConnection(process.stdin, process.stdout);
  readonly #documents = new TextDocuments(TextDocument);
  readonly #workspace = new SideProcess<Workspace>({
    role: 'editor',
    patienceMs: 60_000,
    onOutput: (text) => this.#connection.console.log(text.trimEnd()),
    onStart: () => this.#introduce(),
    onChange: () => this.#diagnoseSoon(),
  });
  #client: Client = { folders: [], hasSnippets: false };
  /** What each open document's check has found, which may be in the files that it uses. */
  readonly #found = new Map<string, Record<string, Diagnostic[]>>();
  readonly #published = new Map<string, string>();
  #pause: NodeJS.Timeout | undefined;
  #lastEdited = '';

  listen(): void {
    const [connection, documents] = [this.#connection, this.#documents];
    connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
      const folders = [...(workspaceFolders?.map(({ uri }) => uri) ?? []), rootUri].flatMap((uri) => fileOf(uri) ?? []);
      const hasSnippets = capabilities?.textDocument?.completion?.completionItem?.snippetSupport ?? false;
      this.#client = { folders, hasSnippets };
      return { capabilities: CAPABILITIES, serverInfo: { name: 'postback' } };
    });
    documents.onDidChangeContent(({ document }) => this.#edit(document.uri, document.getText()));
    documents.onDidClose(({ document }) => this.#edit(document.uri, undefined));
    documents.onDidSave(({ document }) => this.#noteSaved([document.uri]));
    connection.onDidChangeWatchedFiles(({ changes }) => this.#noteSaved(changes.map(({ uri }) => uri)));

    connection.onCompletion(({ textDocument, position }) => this.#askAt('complete', textDocument.uri, position));
    connection.onCompletionResolve(async (item) => (await this.#ask('describe', item)) ?? item);
    connection.onHover(({ textDocument, position }) => this.#askAt('hover', textDocument.uri, position));
    connection.onDefinition(({ textDocument, position }) => this.#askAt('define', textDocument.uri, position));
    connection.onCodeAction(({ textDocument: { uri }, range }) =>
      this.#documents.get(uri) && fileOf(uri) ? this.#ask('fix', fileURLToPath(uri), range) : null,
    );
    documents.listen(connection);
    connection.listen();
  }

  /** A question that fails has no answer, and its reason goes to the editor's log. */
  async #ask<K extends keyof Workspace>(job: K, ...args: Parameters<Workspace[K]>) {
    try {
      return (await this.#workspace.ask(job, ...args)) ?? null;
    } catch (error) {
      this.#connection.console.error(messageOf(error));
      return null;
    }
  }

  async #askAt<K extends 'complete' | 'hover' | 'define'>(job: K, uri: string, position: Position) {
    const [document, file] = [this.#documents.get(uri), fileOf(uri)];
    if (!document || !file) return null;
    return this.#ask(job, ...([file, document.offsetAt(position)] as Parameters<Workspace[K]>));
  }

  #introduce(): void {
    this.#ask('meet', this.#client);
    for (const document of this.#documents.all()) {
      const file = fileOf(document.uri);
      if (file) this.#ask('edit', file, { uri: document.uri, text: document.getText() });
    }
  }

  #edit(uri: string, text: string | undefined): void {
    const file = fileOf(uri);
    if (!file) return;
    this.#ask('edit', file, text === undefined ? null : { uri, text });
    if (text === undefined) this.#found.delete(uri);
    this.#lastEdited = uri;
    this.#diagnoseSoon();
  }

  #noteSaved(uris: readonly string[]): void {
    this.#ask(
      'noteSaved',
      uris.flatMap((uri) => fileOf(uri) ?? []),
    );
    this.#diagnoseSoon();
  }

  /** Any document may depend on the one that changed, so all are checked, that one first. */
  #diagnoseSoon(): void {
    clearTimeout(this.#pause);
    const pause = setTimeout(async () => {
      const uris = new Set([this.#lastEdited, ...this.#documents.keys()]);
      for (const uri of uris) {
        const file = this.#documents.get(uri) && fileOf(uri);
        const found = file ? await this.#ask('diagnose', file) : null;
        if (this.#pause !== pause) return;
        if (found) this.#found.set(uri, found);
        this.#publish();
      }
    }, PAUSE_MS);
    this.#pause = pause;
  }

  /** An open document speaks for itself. Any other file shows what the open ones have met in it. */
  #publish(): void {
    const all = new Map<string, Diagnostic[]>(Array.from(this.#published.keys(), (uri) => [uri, []]));
    for (const [asker, found] of this.#found) {
      for (const [uri, diagnostics] of Object.entries(found))
        if (uri === asker || !this.#documents.get(uri)) all.set(uri, diagnostics);
    }
    for (const [uri, diagnostics] of all) {
      const version = this.#documents.get(uri)?.version;
      const said = JSON.stringify([version, diagnostics]);
      if (said === this.#published.get(uri)) continue;
      this.#published.set(uri, said);
      this.#connection.sendDiagnostics({ uri, diagnostics, ...(version !== undefined && { version }) });
    }
  }
}
