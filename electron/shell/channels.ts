/** The IPC channels between the preload script and the main process. */
export const channels = { backend: 'sinew:backend', shell: 'sinew:shell', event: 'sinew:event' } as const;
