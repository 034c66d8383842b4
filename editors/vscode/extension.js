const path = require('node:path');
const { commands, window, workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');
const { findServer } = require('./find-server.js');

/** In a code file, VS Code's own TypeScript reports these already. */
const SAID_BY_TYPESCRIPT = ['type-error', 'syntax-error'];

let client;

async function start() {
  if (!workspace.isTrusted) return;
  const folders = [
    ...workspace.textDocuments
      .filter(({ languageId }) => languageId === 'postback')
      .map(({ fileName }) => path.dirname(fileName)),
    ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
  ];
  const server = findServer(workspace.getConfiguration('postback').get('command'), folders);
  client = new LanguageClient('postback', 'Postback', server, {
    documentSelector: ['postback', 'typescript'].map((language) => ({ scheme: 'file', language })),
    middleware: {
      handleDiagnostics: (uri, found, next) =>
        next(uri, uri.path.endsWith('.ts') ? found.filter(({ code }) => !SAID_BY_TYPESCRIPT.includes(code)) : found),
    },
  });
  try {
    await client.start();
  } catch {
    window.showErrorMessage(
      `Postback's language server did not start with "${server.command}". Install postback in the project, or set postback.command.`,
    );
  }
}

async function stop() {
  if (client?.isRunning()) await client.dispose();
}

async function restart() {
  await stop();
  await start();
}

exports.activate = ({ subscriptions }) => {
  subscriptions.push(
    commands.registerCommand('postback.restart', restart),
    workspace.onDidGrantWorkspaceTrust(start),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('postback.command') && restart()),
  );
  return start();
};

exports.deactivate = stop;
