// Reads what components/publishing/packing.py wrote.

const ABSENT = -32768;

/** @param {string} text */
async function unzipped(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

// Gives the content of each position, by its number.
/** @type {(page: PublishedPage) => Promise<(position: number) => Changes>} */
export async function unpack(page) {
  const [index, ...values] = (await (await unzipped(page.values)).text()).split("\n");
  const bytes = new Uint8Array(await (await unzipped(page.series)).arrayBuffer());
  /** @type {{ names: string[], answers: number[][], shapes: [length: number, power: number][] }} */
  const { names, answers, shapes } = JSON.parse(index);
  const starts = [0];
  for (const [length] of shapes) starts.push(starts[starts.length - 1] + length);

  /** @param {number} place */
  function series(place) {
    const [length, power] = shapes[place];
    let steps = 0;
    return Array.from({ length }, (_, i) => {
      const code = bytes[starts[place] + i] | (bytes[bytes.length / 2 + starts[place] + i] << 8);
      steps = ((steps + ((code >> 1) ^ -(code & 1))) << 16) >> 16;
      if (steps === ABSENT) return Number.NaN;
      return power < 0 ? steps / 10 ** -power : steps * 10 ** power;
    });
  }

  /** @type {Map<string, [place: number, value: unknown]>} so that what stays is not drawn again */
  const last = new Map();
  /** @type {(name: string, place: number) => unknown} */
  function parsed(name, place) {
    if (last.get(name)?.[0] === place) return last.get(name)?.[1];
    const value = JSON.parse(values[place]);
    for (const trace of name.endsWith(".figure")
      ? value.flatMap((/** @type {Figure} */ one) => one.data)
      : []) {
      for (const key of Object.keys(trace)) {
        if (trace[key]?.series !== undefined) trace[key] = series(trace[key].series);
      }
    }
    last.set(name, [place, value]);
    return value;
  }

  return (position) => {
    /** @type {Changes} */
    const changes = {};
    for (const [i, place] of answers[position].entries()) {
      const [id, property] = names[i].split(".");
      if (place >= 0) changes[id] = { ...changes[id], [property]: parsed(names[i], place) };
    }
    return changes;
  };
}
