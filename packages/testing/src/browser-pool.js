/**
 * One launcher for web-test-runner that is made of several, each with one page at a time. Tests mostly wait for
 * playback, so files can run side by side. Tabs would not do: one in the background gets no frames, focus or
 * fullscreen.
 */
export function browserPool(size, createLauncher) {
  const launchers = Array.from({ length: size }, createLauncher);
  const idle = [...launchers];
  const sessions = new Map();
  const [first] = launchers;
  return {
    name: first.name,
    type: first.type,
    concurrency: size,
    initialize: (...args) => Promise.all(launchers.map((launcher) => launcher.initialize(...args))),
    stop: () => Promise.all(launchers.map((launcher) => launcher.stop())),
    startSession(id, url) {
      // A browser whose page hung is never given back, so another takes its place.
      if (!idle.length) idle.push(launchers[launchers.push(createLauncher()) - 1]);
      sessions.set(id, idle.pop());
      return sessions.get(id).startSession(id, url);
    },
    async stopSession(id) {
      const launcher = sessions.get(id);
      const result = await launcher.stopSession(id);
      sessions.delete(id);
      idle.push(launcher);
      return result;
    },
    startDebugSession: (id, url) => first.startDebugSession(id, url),
    isActive: (id) => sessions.get(id)?.isActive(id) ?? false,
    getBrowserUrl: (id) => sessions.get(id).getBrowserUrl(id),
    getPage: (id) => (sessions.get(id) ?? first).getPage(id),
  };
}
