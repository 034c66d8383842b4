import { LanguageServer } from '../tools/editor/server.ts';

export function lsp(): void {
  // Ending by `exit` takes the side process along.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => process.exit(1));
  new LanguageServer().listen();
}
