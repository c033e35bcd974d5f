/** The Chromium switches that the app sets for itself, before it is ready. */
export const switchesFor = (platform: NodeJS.Platform): string[] => [
  // Without a GPU, Chromium draws WebGL only if asked. That is unsafe for untrusted pages, and the app loads none.
  'enable-unsafe-swiftshader',
  // Without this, Chromium on Linux lists no voices.
  ...(platform === 'linux' ? ['enable-speech-dispatcher'] : []),
];
