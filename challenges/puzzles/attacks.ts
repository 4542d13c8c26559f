export interface Attack {
  input: string;
  figures: unknown[];
  isRight: boolean;
  error?: string;
}
