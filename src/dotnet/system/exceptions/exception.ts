/** The bundler tells classes of one name apart with a suffix. */
export const nameOfClass = (type: { readonly name: string }): string => type.name.replace(/\$\d+$/, '');

export class Exception extends Error {
  readonly innerException: Exception | null;
  source = '';
  helpLink = '';

  constructor(message?: string, innerException?: Exception | null) {
    super(message ?? `${nameOfClass(new.target)} was thrown.`, innerException ? { cause: innerException } : {});
    this.name = nameOfClass(new.target);
    this.innerException = innerException ?? null;
  }

  get stackTrace(): string {
    return (this.stack?.match(/^\s+at .*/gm) ?? []).join('\r\n');
  }

  getBaseException(): Exception {
    return this.innerException?.getBaseException() ?? this;
  }

  override toString(): string {
    const inner = this.innerException ? ` ---> ${this.innerException}` : '';
    return `${this.name}: ${this.message}${inner}\r\n${this.stackTrace}`;
  }
}
