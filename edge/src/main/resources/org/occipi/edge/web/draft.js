// The settings as the carer has changed them so far. Values keep the form that they have in the configuration file.

/** @import { Binding, Device, Settings, Status } from './types.js' */

const [DEVICES, TARGETS, MENUS] = ['switches', 'control.targets', 'control.menus'];

/** @param {Binding | null} action */
export const isMotion = action => action?.exoskeleton !== undefined;

/** @type {(stem: string, taken: Map<string, unknown>) => string} */
export function unusedName(stem, taken) {
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
  return name;
}

export class Draft {
  /** @param {Settings} stored @param {Status} status */
  constructor(stored, { targets }) {
    this.stored = stored;
    const { [DEVICES]: devices, [TARGETS]: actions, [MENUS]: menus, ...words } = structuredClone(stored.settings);
    /** @type {Record<string, string>} */
    this.words = words;
    /** @type {Map<string, Device>} */
    this.devices = new Map(Object.entries(devices));
    /** @type {Map<string, Binding[]>} */
    this.menus = new Map(Object.entries(menus));
    /** The file may spell a light's frequency as 13, 13.0 or 13 Hz. */
    this.lightKeys = targets.map(({ frequency }) =>
      Object.keys(actions).find(key => Math.abs(parseFloat(key) - frequency) < 1e-5) ?? String(frequency));
    /** @type {(Binding | null)[]} */
    this.lights = this.lightKeys.map(key => actions[key] ?? null);
    this.atFirst = structuredClone(this.values());
    this.calledAtFirst = this.calls();
  }

  /** Whether the person can reach a call. */
  calls() {
    const items = [...this.reachedFrom(this.lights)].flatMap(name => this.menus.get(name) ?? []);
    return [...this.lights, ...items].some(action => action?.call !== undefined);
  }

  /** The menus that can be reached from these actions. @param {(Binding | null)[]} actions */
  reachedFrom(actions, reached = new Set()) {
    for (const { menu } of actions.filter(action => action !== null)) {
      if (menu !== undefined && !reached.has(menu)) this.reachedFrom(this.menus.get(menu) ?? [], reached.add(menu));
    }
    return reached;
  }

  /** @returns {Record<string, unknown>} A menu that nothing opens is left out, as the box would refuse it. */
  values() {
    const reached = this.reachedFrom(this.lights);
    return {
      ...this.words,
      [DEVICES]: Object.fromEntries(this.devices),
      [TARGETS]: Object.fromEntries(
        this.lights.flatMap((action, light) => (action ? [[this.lightKeys[light], action]] : []))),
      [MENUS]: Object.fromEntries([...this.menus].filter(([name]) => reached.has(name))),
    };
  }

  changes() {
    return Object.fromEntries(Object.entries(this.values())
      .filter(([path, value]) => JSON.stringify(value) !== JSON.stringify(this.atFirst[path])));
  }

  isChanged() {
    return Object.keys(this.changes()).length > 0;
  }

  /** Every action, with where the carer finds it. */
  actions() {
    return [
      ...this.lights.flatMap((action, light) => (action ? [{ action, place: `light ${light + 1}` }] : [])),
      ...[...this.menus].flatMap(([name, items]) => items.map(action => ({ action, place: `the menu ${name}` }))),
    ];
  }

  /** What would surely be refused, in the page's own words. */
  obstacle() {
    const reached = this.reachedFrom(this.lights);
    const empty = [...reached].find(name => this.menus.get(name)?.length === 0);
    if (empty !== undefined) return `The menu ${empty} is empty. Add an item to it.`;
    const lost = [...this.menus].find(([name, items]) => !reached.has(name) && items.some(isMotion));
    if (lost) return `The menu ${lost[0]} moves the exoskeleton, so it must stay. Let a light or a menu open it.`;
    const blank = this.actions().find(({ action }) => [...Object.values(action), action.publish?.topic].includes(''));
    return blank ? `Something is not filled in for ${blank.place}.` : '';
  }

  /** @param {string} device */
  placesOf(device) {
    const places = this.actions().filter(({ action }) => action.switch === device).map(({ place }) => place);
    return [...new Set(places), ...this.words['call.bell'] === device ? ['the bell'] : []];
  }

  /** @param {'switch' | 'menu'} kind @param {string} from @param {string} typed */
  rename(kind, from, typed) {
    /** @type {Map<string, any>} */
    const table = kind === 'switch' ? this.devices : this.menus;
    if (typed.trim() === '' || typed.trim() === from) return from;
    const to = unusedName(typed.trim(), table);
    const entries = [...table];
    table.clear();
    entries.forEach(([name, value]) => table.set(name === from ? to : name, value));
    for (const { action } of this.actions()) {
      if (action[kind] === from) action[kind] = to;
    }
    if (kind === 'switch' && this.words['call.bell'] === from) this.words['call.bell'] = to;
    return to;
  }
}
