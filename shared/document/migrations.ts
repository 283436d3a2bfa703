import { InputError } from '../errors.ts';

/** Takes a stored project to the next version. It runs before repair, so it must let through whatever is damaged. */
export type Migration = (project: unknown) => unknown;

/** The first leads from version 1 to 2, and so on. Once released, a step never changes. */
const migrations: readonly Migration[] = [];

export const PROJECT_VERSION: number = migrations.length + 1;

/** A project that was stored at `version`, as the latest version would store it. */
export function migrate(project: unknown, version: number, steps: readonly Migration[] = migrations): unknown {
  const latest = steps.length + 1;
  if (version > latest) {
    throw new InputError(`it is a version ${version} project from a newer Sinew; this one reads version ${latest}`);
  }
  return steps.slice(version - 1).reduce((older, step) => step(older), project);
}
