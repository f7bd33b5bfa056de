// Runs in the page before its own code. Gives it MIDI ports that go through the same states as Chromium's.
(() => {
  const access = Object.assign(new EventTarget(), { inputs: new Map(), outputs: new Map(), sysexEnabled: false });
  const known = new Map();
  const sent = [];
  const requests = [];
  const options = { refuse: false, refuseSysex: false };

  function fire(target, type, details) {
    const event = Object.assign(new Event(type), details);
    target[`on${type}`]?.(event);
    target.dispatchEvent(event);
  }

  class Port extends EventTarget {
    constructor(type, name) {
      super();
      Object.assign(this, {
        type,
        name,
        id: `${type}:${name}`,
        manufacturer: '',
        state: 'connected',
        connection: 'closed',
      });
    }

    change(details) {
      Object.assign(this, details);
      fire(this, 'statechange', { port: this });
      fire(access, 'statechange', { port: this });
    }

    async open() {
      await null;
      if (this.connection === 'closed') this.change({ connection: this.state === 'connected' ? 'open' : 'pending' });
      return this;
    }

    async close() {
      await null;
      if (this.connection !== 'closed') this.change({ connection: 'closed' });
      return this;
    }

    send(data, time = 0) {
      const bytes = [...data];
      if (this.state !== 'connected') throw new DOMException('The port is disconnected.', 'InvalidStateError');
      if (bytes[0] === 0xf0 && !access.sysexEnabled) throw new DOMException('No SysEx.', 'InvalidAccessError');
      const isWhole = bytes[0] >= 0x80 && bytes.every((byte) => Number.isInteger(byte) && byte >= 0 && byte < 256);
      if (!isWhole) throw new TypeError('Not a MIDI message.');
      const now = performance.now();
      sent.push({ port: this.name, bytes, time: Math.max(time, now), stamp: time, sentAt: now });
    }
  }

  function plug(type, name) {
    const id = `${type}:${name}`;
    const port = known.get(id) ?? new Port(type, name);
    known.set(id, port);
    access[`${type}s`].set(id, port);
    port.change({ state: 'connected', connection: port.connection === 'closed' ? 'closed' : 'open' });
  }

  function unplug(type, name) {
    const port = known.get(`${type}:${name}`);
    access[`${type}s`].delete(port.id);
    port.change({ state: 'disconnected', connection: port.connection === 'closed' ? 'closed' : 'pending' });
  }

  navigator.requestMIDIAccess = async ({ sysex = false } = {}) => {
    requests.push({ sysex });
    if (options.refuse || (sysex && options.refuseSysex)) throw new DOMException('Refused.', 'NotAllowedError');
    access.sysexEnabled ||= sysex;
    return access;
  };

  const play = (name, bytes) => fire(known.get(`input:${name}`), 'midimessage', { data: Uint8Array.from(bytes) });
  window.virtualMidi = { plug, unplug, play, sent, requests, options };
})();
