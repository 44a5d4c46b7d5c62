/** Lets the reader choose each next input. */
class ExplorePanel {
  constructor(spec, stage) {
    Object.assign(this, { spec, stage });
    this.element = el('div', {});
    this.inputs = el('div.inputs', {});
    this.choices = [];
    this.trail = null;
  }

  startFrom(frames) {
    const onMove = (frame) => this.offer(frame);
    this.trail = new Trail(this.stage, frames, { at: frames.length - 1, room: 4, onMove });
  }

  show() {
    const starts = this.spec.tour.starts.filter(([, stop]) => stop >= 0)
      .map((hop) => frameOf(this.spec, hop));
    const restart = (start) => {
      this.startFrom([start]);
      this.show();
    };
    if (!this.trail && starts.length > 0) {
      this.startFrom([starts[0]]);
    }
    fill(this.element, this.trail
      ? [this.trail.element, this.inputs, el('p.restarts', {}, starts.map((start) => button(
        starts.length === 1 ? 'Start again' : ['Start in ' + start.result, ...start.notes].join('; '),
        () => restart(start))))]
      : notice('doubt', 'The search ended in such a way that its steps cannot be taken again.'));
    this.stage.show([], 0);
    this.stage.offer(null);
    this.trail?.go(this.trail.at);
  }

  choose(index) {
    if (this.choices[index]) {
      this.trail.branch(this.choices[index]);
    }
  }

  offer(frame) {
    const hops = this.spec.tour.hops[frame.stop];
    const frames = (hops ?? []).map((hop) => frameOf(this.spec, hop));
    const cut = frames.filter((next) => next.bound);
    const ignored = frames.filter((next) => next.ignored && !next.bound);
    const useful = frames.filter((next) => !next.ignored && !next.bound);
    this.choices = [...useful, ...ignored];
    const choice = (next) => {
      const index = this.choices.indexOf(next);
      return el('button.choice', { type: 'button', 'data-key': index, click: () => this.choose(index) },
        el('kbd', {}, String(index + 1)), el('span', {}, stepText(next)));
    };
    fill(this.inputs,
      el('h3', {}, 'Next input'),
      useful.map(choice),
      !hops && notice('doubt', this.whyNone(frame)),
      hops && useful.length + cut.length === 0 && el('p.muted', {}, 'Nothing more can happen here.'),
      cut.map((next) => el('div.choice.cut', {}, el('span', {},
        stepText({ ...next, notes: [`not explored: past the bound “${next.bound}”`] })))),
      ignored.length > 0 && el('details', {},
        el('summary', {}, count(ignored.length, 'ignored input')), ignored.map(choice)));
  }

  whyNone({ standing }) {
    if (standing === 'broken') {
      return 'The checker cannot say where that step ends.';
    }
    return standing === 'unexplored'
      ? 'The search gave up before it got here.'
      : `This page holds the inputs of ${this.spec.tour.expanded.toLocaleString('en')} of the `
        + `${count(this.spec.configurations, 'configuration')}, and not of this one.`;
  }
}
