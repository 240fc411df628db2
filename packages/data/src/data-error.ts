/** A choice that only the user can make. Each answer is a value for the reading option. */
export interface Question {
  readonly option: 'encoding' | 'sheet' | 'headerRow' | 'decimal' | 'dateOrder';
  readonly column?: string;
  readonly answers: readonly { readonly value: string; readonly label: string }[];
}

/** A file cannot be read, or cannot be read without a choice. */
export class DataError extends Error {
  override readonly name = 'DataError';
  /** The cause alone, for callers that put the question in their own way. */
  readonly problem: string;
  readonly question: Question | undefined;

  constructor(problem: string, question?: Question) {
    const answers = question?.answers.map(({ value, label }) => `"${value}" (${label})`).join(' or ');
    super(question ? `${problem} Set the option ${question.option} to ${answers}.` : problem);
    this.problem = problem;
    this.question = question;
  }
}

/** Runs `work`, and puts the file's name before any fault of the data. */
export async function namingFile<T>(name: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof DataError && name ? new DataError(`${name}: ${error.problem}`, error.question) : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
