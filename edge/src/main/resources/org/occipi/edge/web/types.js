// The shapes of the daemon's JSON, for the type check. No browser loads this file.

/**
 * @typedef {'none' | 'good' | 'warn' | 'bad'} Tone
 * @typedef {{frequency: number, evidence: number, held: boolean}} Target
 * @typedef {{frequency: number, shown_hz: number, response?: 'strong' | 'fair' | 'weak'}} Light
 * @typedef {{name: string, state: string, level?: number, blind?: boolean}} SwitchState
 * @typedef {{action: string, label: string, outcome: string, detail: string, age_s: number}} Action
 * @typedef {{state: string, reason?: string, bell?: string, unheard: boolean, watching: boolean}} Call
 * @typedef {{now: string, kept_days: number, more: boolean, entries: Entry[]}} History
 * @typedef {{kind: string, topic: string, device?: string}} Device
 * @typedef {{name: string, description: string, entry: Device}} FoundDevice
 * @typedef {Status & {screen: ScreenView, guide: {person: PersonsGuide}}} ScreenStatus
 * @typedef {{from_hz: number, step_hz: number, microvolts: number[]}} Spectrum
 */

/**
 * @typedef {object} Health
 * @property {string} state
 * @property {string} broker
 * @property {string} [problem]
 * @property {string} [broker_problem]
 * @property {string} [access_problem]
 * @property {{changes: number}} [history]
 * @property {number} mains_hz
 * @property {{lit: boolean}} stimulus
 * @property {{pages: number, dropped_frames: number, refresh_hz?: number}} [screen]
 * @property {Record<string, string>} [electrodes]
 * @property {{active: boolean}} [recording]
 * @property {{action: string, receiver?: string, receiver_problem?: string}} [exoskeleton]
 */

/**
 * @typedef {object} Calibration
 * @property {string} state
 * @property {number} job
 * @property {string} message
 * @property {string} outcome
 * @property {{number: number, of: number, frequency?: number}} [cue]
 * @property {number} progress
 * @property {number} remaining_s
 * @property {string} profile
 * @property {string[]} profiles
 * @property {'generic' | 'configured' | 'calibrated'} model
 * @property {boolean} restorable
 * @property {Light[]} lights
 * @property {boolean} retuned
 * @property {string[]} advice
 * @property {number} [recommended]
 */

/**
 * @typedef {object} Guide
 * @property {string} waiting_for
 * @property {number} progress
 * @property {{frequency: number, does: string, weak: boolean, next: boolean, lit: boolean}[]} lights
 * @property {SwitchState[]} switches
 * @property {Call} call
 * @property {boolean} calls whether anything can make it ring
 * @property {string} [words]
 * @property {boolean} [cap_off]
 * @property {number} [pause_s]
 * @property {number} [practice_s]
 */

/**
 * @typedef {{text: string, severity: 'info' | 'question' | 'success' | 'warning'}} Line
 * @typedef {{does: string, next: boolean, look_away: boolean, items?: string[], unavailable?: string}} PersonsLight
 */

/**
 * The guide in the person's language.
 * @typedef {object} PersonsGuide
 * @property {string} language
 * @property {boolean} voice
 * @property {string} waiting_for
 * @property {PersonsLight[]} lights
 * @property {Line[]} notices
 * @property {Line & {seq: number, age_s: number, reads_labels: boolean}} [message]
 * @property {string} [failure]
 * @property {string} [words]
 * @property {string} [menu]
 */

/**
 * @typedef {object} ScreenView
 * @property {boolean} legend whether the lights are elsewhere
 * @property {number[]} frequencies_hz absent from a legend
 * @property {number} flickering a bit for each target
 * @property {number} steady a bit for each target
 * @property {boolean} refused whether this screen is too slow
 * @property {number} beeps
 * @property {Record<string, string>} words
 * @property {{name: string, lit: boolean}[]} lights
 * @property {string[]} problems
 * @property {Line} [dark]
 * @property {Line} [verdict]
 * @property {string} [cue]
 * @property {string} [heading]
 * @property {string} [rate]
 */

/**
 * @typedef {object} Status
 * @property {string} box
 * @property {Health} health
 * @property {boolean} flickers
 * @property {string[]} channels
 * @property {Target[]} targets
 * @property {{frequency: number, age_s: number}[]} selections
 * @property {Action[]} actions
 * @property {boolean} lights
 * @property {{state: string, prompt: string}} control
 * @property {Guide} guide
 * @property {boolean} [armed]
 * @property {Calibration} calibration
 */

/**
 * @typedef {object} Entry
 * @property {number} id
 * @property {string} time
 * @property {boolean} [time_doubtful]
 * @property {string} kind
 * @property {string} [label]
 * @property {string} [outcome]
 * @property {string} [detail]
 * @property {number} [seconds]
 * @property {boolean} [ongoing]
 * @property {number} [asked_light]
 * @property {number} [confirmed_light]
 * @property {boolean} [from_sleep]
 * @property {boolean} [unwanted]
 * @property {string[]} [advice]
 */

/**
 * @typedef {object} Settings
 * @property {string} revision
 * @property {Record<string, any>} settings by their paths in the configuration
 * @property {boolean} in_effect
 * @property {boolean} offers_one_light whether the box can darken lights while it sleeps
 * @property {boolean} undoable
 * @property {string} [locked] why nothing can be changed
 */

/**
 * What a light or a menu item does, as the configuration spells it.
 * @typedef {Partial<Record<'switch' | 'set' | 'level' | 'step' | 'menu' | 'call' | 'say' | 'pause' | 'sleep' | 'event'
 *   | 'exoskeleton' | 'repeat' | 'label', string>> & {publish?: {topic: string, payload: string}}} Binding
 */

export {};
