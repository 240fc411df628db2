import { type UseMutationResult, useMutation } from '@tanstack/react-query';
import { withAccount } from '../account/require-account.ts';
import { toast } from '../ui/toast.ts';
import { queryClient } from './client.ts';
import { errorMessage } from './error-message.ts';

/** A change on the server: an expired sign-in is renewed, a refusal is told, and what is on screen is fetched again. */
export function useChange<Input = void, Output = unknown>(
  call: (input: Input) => Promise<Output>,
  onSuccess?: (output: Output, input: Input) => unknown,
): UseMutationResult<Output, Error, Input> {
  return useMutation({
    mutationFn: (input: Input) => withAccount(() => call(input)),
    onError: (error) => toast.error(errorMessage(error)),
    onSuccess: async (output, input) => {
      await queryClient.invalidateQueries();
      onSuccess?.(output, input);
    },
  });
}
