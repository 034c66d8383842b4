import { answerWith } from '../tools/side-process/answer.ts';

/** What `dev` and `lsp` start beside themselves. It is no command for people. */
export async function runSideProcess(role: string | undefined): Promise<void> {
  if (role === 'dev') {
    const { TYPE_CHECKER } = await import('../tools/dev/find-type-errors.ts');
    return answerWith(() => TYPE_CHECKER);
  }
  const { Workspace } = await import('../tools/editor/workspace.ts');
  answerWith((announceChange) => new Workspace(announceChange));
}
