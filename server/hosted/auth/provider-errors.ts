import { messageOf } from "../../util/errors.ts";

/** The fields in which openid-client keeps the provider's answer, apart from its own message. */
interface ProviderError {
  error?: string;
  error_description?: string;
  status?: number;
  cause?: unknown;
}

const MAX_DESCRIPTION_LENGTH = 500;

/** Describes a failed exchange with the provider for the log, with the provider's own words or the network's. */
export function describeProviderError(error: unknown): string {
  const { error: code, error_description: description, status, cause } = error as ProviderError;
  const httpStatus = status ?? (cause instanceof Response ? cause.status : undefined);
  const details = [code, description, httpStatus && `status ${httpStatus}`, cause instanceof Error && cause.message];
  return [messageOf(error), ...details].filter(Boolean).join(": ").slice(0, MAX_DESCRIPTION_LENGTH);
}

/** Says whether the provider did not accept the client's credentials, or the way in which they were sent. */
export function isClientRefused(error: unknown): boolean {
  const { error: code = "", status } = error as ProviderError;
  return status === 401 || (status === 400 && /^(invalid_client|unauthorized_client|invalid_request)$/.test(code));
}
