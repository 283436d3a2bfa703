import { execFile, spawnSync } from 'node:child_process';
import { builtCommand } from './built.ts';

export const ffmpegMissing = Boolean(spawnSync('ffmpeg', ['-version']).error) && 'ffmpeg is not on the PATH';

/** The built command, run in `folder`. A line is split at its spaces. */
export function commandIn(folder: string) {
  const attempt = (line: string, env = {}) =>
    new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
      const options = { cwd: folder, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
      execFile(process.execPath, [builtCommand, ...line.split(' ')], options, (error, stdout, stderr) =>
        resolve({ status: error ? Number(error.code) : 0, stdout, stderr }),
      );
    });
  const sinew = async (line: string) => {
    const result = await attempt(line);
    if (result.status !== 0) throw new Error(`sinew ${line} exited with ${result.status}: ${result.stderr}`);
    return result;
  };
  return { sinew, attempt };
}
