/** One step of a path with the state after it, from a hop of the spec's tour. */
function frameOf(spec, [move, stop]) {
  return { ...spec.tour.moves[move], ...spec.tour.stops[stop], stop };
}

function stepText(frame) {
  return [
    el(`span.input.${frame.origin}`, {}, frame.feature && `${frame.feature}: `, frame.input),
    ' ',
    el('span.result', {}, `→ ${frame.result}`),
    frame.notes.length > 0 && el('span.notes', {}, frame.notes.join('; ')),
  ];
}

/** A path to step through: a finding's trace, an exploration or a recorded run. */
class Trail {
  /** `onMove` hears of each frame that becomes the current one. Past `room` frames, they scroll. */
  constructor(stage, frames, { at = 0, loopStart = -1, room = 8, onMove = () => {} } = {}) {
    Object.assign(this, { stage, frames, at, loopStart, room, onMove });
    this.position = el('span.position', { 'aria-live': 'polite' });
    this.back = button('←', () => this.go(this.at - 1), { 'aria-label': 'A step back' });
    this.on = button('→', () => this.go(this.at + 1), { 'aria-label': 'A step on' });
    this.list = el('ol.steps', {});
    this.state = el('div.state', { 'aria-live': 'polite' });
    this.element = el('div.trail', {},
      el('div.controls', {}, this.back, this.on, this.position), this.list, this.state);
    this.listSteps();
  }

  get frame() {
    return this.frames[this.at];
  }

  /** Forgets what came after the current frame, and goes on to `frame` instead. */
  branch(frame) {
    this.frames = [...this.frames.slice(0, this.at + 1), frame];
    this.listSteps();
    this.go(this.at + 1);
  }

  listSteps() {
    this.list.classList.toggle('long', this.frames.length > this.room);
    this.rows = this.frames.map((frame, step) =>
      el('button', { type: 'button', tabindex: -1, click: () => this.go(step) },
        el('span.number', {}, String(step)), el('span', {}, stepText(frame))));
    fill(this.list, this.rows.map((row, step) => el('li', {},
      step > 0 && step - 1 === this.loopStart && el('div.loop', {}, 'then, for ever:'), row)));
  }

  go(step) {
    const last = this.frames.length - 1;
    this.rows[this.at]?.removeAttribute('aria-current');
    this.at = Math.max(0, Math.min(last, step));
    this.rows[this.at].setAttribute('aria-current', 'step');
    reveal(this.list.closest('.long') ?? this.list.closest('.content') ?? this.list, this.rows[this.at]);
    this.back.setAttribute('aria-disabled', this.at === 0);
    this.on.setAttribute('aria-disabled', this.at === last);
    fill(this.position, `step ${this.at} of ${last}`, this.frame.location && ` · ${this.frame.location}`);
    this.describe();
    this.stage.show(this.frames, this.at);
    this.onMove(this.frame);
  }

  describe() {
    const { states, waiting, standing, warning } = this.frame;
    const before = new Map(this.frames[this.at - 1]?.states ?? states);
    const row = (name, value, changed) =>
      [el('dt', {}, name), el(changed ? 'dd.changed' : 'dd', {}, value)];
    fill(this.state,
      el('dl', {},
        states.map(([name, value]) => (this.stage.spec.composed
          ? row(name, value, before.get(name) !== value)
          : row(standing === 'final' ? 'final state' : 'state', value))),
        waiting.map((what, i) => row(i === 0 ? 'waits for' : '', what))),
      warning && notice('doubt', warning));
  }
}
