export const SUMMARY_MODES = ['BulletList', 'List', 'SingleParagraph'] as const;

/** What the browser is told about a ValidationSummary. */
export interface Summary {
  readonly group: string;
  readonly mode: (typeof SUMMARY_MODES)[number];
  /** HTML. */
  readonly header: string;
  readonly showSummary: boolean;
  readonly showMessageBox: boolean;
}

/** The contents of a summary. `messages` are HTML already. */
export function summaryHtml({ mode, header }: Summary, messages: readonly string[]): string {
  if (mode !== 'BulletList') return [header, ...messages].filter(Boolean).join(mode === 'List' ? '<br />' : ' ');
  const items = messages.map((message) => `<li>${message}</li>`).join('');
  return header + (items && `<ul>${items}</ul>`);
}
