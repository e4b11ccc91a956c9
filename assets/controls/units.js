// A control in the reader's units, with a slider that suits the scenario's size.

/** @type {(value: number, digits: number) => number} */
const rounded = (value, digits) => Number(value.toPrecision(digits));

/** @type {(parameter: Parameter, size: number, unit?: ShownUnit) => InUnits} */
export function inUnits(parameter, size, [factor, unit] = [1, parameter.unit]) {
  const reach = parameter.scales ? factor * size : factor;
  if (factor === 1 && reach === 1)
    return { parameter: { ...parameter, unit }, shown: (x) => x, kept: (x) => x };
  const wanted = parameter.step * reach;
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = rounded(power * ([5, 2].find((n) => n * power <= wanted) ?? 1), 1);
  const [low, high] = parameter.slider.map((end) => (end * reach) / step);
  const slider = /** @type {[number, number]} */ (
    [Math.ceil(low), Math.floor(high)].map((steps) => rounded(steps * step, 9))
  );
  return {
    parameter: { ...parameter, unit, step, slider },
    // What the user set comes back whole, and a share of a preset has three digits.
    shown(value) {
      const [whole, exact] = [rounded(value * factor, 6), rounded(value * factor, 9)];
      return whole === exact || Number.isInteger(exact) ? exact : rounded(exact, 3);
    },
    kept: (value) => rounded(value / factor, 11),
  };
}
