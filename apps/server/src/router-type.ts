import type { inferRouterInputs, inferRouterOutputs } from '@trpc/server';
import type { router } from './router.ts';

export type { ErrorDetail } from './api/errors.ts';
export type AppRouter = typeof router;
export type RouterInputs = inferRouterInputs<AppRouter>;
export type RouterOutputs = inferRouterOutputs<AppRouter>;
