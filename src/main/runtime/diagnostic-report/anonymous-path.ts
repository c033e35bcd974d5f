const KEPT_WHOLE = /^(?:COM\d+|\/dev\/(?:tty(?:S|USB|ACM|AMA|THS)|rfcomm|serial|gps|pts\/)\d+)$/;
/** What follows these can be a serial number, a host, or a name that the user chose. */
const KEPT_START =
  /^(?:\/dev\/serial\/by-(?:id|path)\/|\/dev\/(?:cu|tty)\.(?:usbmodem|usbserial|wchusbserial)?|[a-z]{2,5}:\/\/)/;

/** The kind of port or link that a source's name stands for. Any other path may contain the user's name. */
export const anonymousPath = (path: string): string =>
  KEPT_WHOLE.test(path) ? path : `${KEPT_START.exec(path)?.[0] ?? ''}(removed)`;
