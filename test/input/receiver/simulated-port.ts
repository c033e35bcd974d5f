/** A stand-in for a serial port, with no timers of its own. `wire` is the receiver's end. */
export function simulatedPort() {
  const listeners = [];
  let [baud, unread, wake, written] = [null, Buffer.alloc(0), () => {}, 0];

  async function open(_path, baudRate) {
    [baud, unread] = [baudRate, Buffer.alloc(0)];
    const port = {
      isOpen: true,
      async read(buffer) {
        while (port.isOpen && unread.length === 0) await new Promise((resolve) => (wake = resolve));
        const bytesRead = unread.copy(buffer);
        unread = unread.subarray(bytesRead);
        return { bytesRead };
      },
      async write(bytes) {
        written += bytes.length;
        for (const listener of listeners) listener(bytes);
      },
      async update({ baudRate }) {
        [baud, unread] = [baudRate, Buffer.alloc(0)];
      },
      async getBaudRate() {},
      async close() {
        [port.isOpen, baud] = [false, null];
        wake();
      },
    };
    return port;
  }

  const wire = {
    baud: () => baud,
    onData: (listener) => listeners.push(listener),
    write(bytes) {
      unread = Buffer.concat([unread, Buffer.from(bytes)]);
      wake();
    },
  };
  return { open, wire, written: () => written };
}
