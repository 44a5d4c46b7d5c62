const HISTORY_VERSION = 1;

/** Steps through live runs that a History recorded. */
class HistoryPanel {
  constructor(spec, stage, runs) {
    Object.assign(this, { spec, stage });
    this.runs = runs.filter((run) => run.feature === spec.feature);
    this.current = 0;
    this.problem = '';
    this.element = el('div', {});
    this.nodes = new Map(spec.kinds.map(({ names, node }) => [JSON.stringify(names), node]));
  }

  show() {
    const run = this.runs[this.current];
    this.trail = run?.steps.length > 0 ? new Trail(this.stage, this.frames(run)) : null;
    fill(this.element,
      this.problem && notice('fault', this.problem),
      this.runs.length > 1 && el('div.tabs', {}, this.runs.map(({ file }, index) =>
        button(file, () => this.choose(index), { 'aria-pressed': index === this.current }))),
      run
        ? el('p.muted', {}, `${run.file}: ${count(run.steps.length, 'step')}`,
          run.dropped > 0 && `, after ${run.dropped.toLocaleString('en')} that were not kept`)
        : el('p.muted', {}, 'Give a live store the listener History.of(feature), save what its '
          + 'toJson() returns, and open that file here. It does not leave this page.'),
      this.trail?.element,
      el('label.file', {}, 'Open a history ', el('input', {
        type: 'file', accept: '.json,application/json', 'data-key': 'file',
        change: (event) => this.read(event.target.files[0]),
      })));
    this.stage.show([], 0);
    this.stage.view = 0;
    this.stage.offer(null);
    this.trail?.go(0);
  }

  choose(index) {
    if (index < this.runs.length) {
      this.current = index;
      this.show();
    }
  }

  async read(file) {
    if (!file) {
      return;
    }
    try {
      const run = JSON.parse(await file.text());
      this.problem = this.objection(run, file.name);
      if (!this.problem) {
        // This throws for a run that lacks something, before it is kept.
        new Trail(this.stage, this.frames(run));
        this.current = this.runs.push({ ...run, file: file.name }) - 1;
      }
    } catch {
      this.problem = `${file.name} is not a history. Open what History.toJson() returns.`;
    }
    this.show();
  }

  objection({ formatVersion, feature }, name) {
    if (typeof formatVersion !== 'number' || typeof feature !== 'string') {
      throw new TypeError();
    }
    if (formatVersion !== HISTORY_VERSION) {
      return `${name} has format version ${formatVersion}, and this page reads version ${HISTORY_VERSION}.`;
    }
    return feature === this.spec.feature
      ? '' : `${name} is a run of “${feature}”, not of “${this.spec.feature}”.`;
  }

  frames({ start, steps }) {
    const first = { action: 'start', receiver: '', time: '', commands: [], states: start };
    return [first, ...steps].map((step, index) =>
      this.frame(step, index > 1 ? steps[index - 2].states : index === 1 ? start : []));
  }

  frame(step, earlier) {
    const before = new Map(earlier.map((state) => [state.instance, state]));
    const node = (state) => this.nodes.get(JSON.stringify([state.feature, ...state.kind]));
    const changed = step.states.filter((state) => before.get(state.instance)?.value !== state.value
      || node(before.get(state.instance)) !== node(state));
    const moved = step.states.filter((state) => !step.ignored && before.has(state.instance)
      && (changed.includes(state) || state.instance === step.receiver));
    const unknown = step.states.filter((state) => !node(state)).map((state) => state.kind.join(' · '));
    const named = (state) => (this.spec.composed ? `${state.instance}: ` : '') + state.value;
    return {
      feature: this.spec.composed ? step.receiver : '',
      input: step.action,
      origin: 'recorded',
      result: step.ignored ? 'ignored' : changed.map(named).join(', ') || 'no change',
      notes: step.commands.map((command) => `returns ${command}`),
      location: step.time,
      states: step.states.map((state) => [state.instance, state.value]),
      waiting: [],
      warning: unknown.length > 0 && `The part that was checked and drawn never reaches ${unknown.join(', ')}.`,
      nodes: [step.states.map(node)],
      arrows: [moved.map((state) => `${node(before.get(state.instance))}__${node(state)}`)],
    };
  }
}
