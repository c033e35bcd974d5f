// What the outputs send. Keys may be added; any other change needs a new `format`.
// `npm run reference` makes the schemas.
import type { AlertStatus, TimeDoubt } from '../../shared/alert.ts';
import type { Announcement } from '../../shared/announcement.ts';
import type { Intensity } from '../../shared/intensity.ts';
import type { Localized } from '../../shared/language.ts';
import type { ReceptionState } from '../../shared/receiver.ts';
import type { AlertKind, Severity } from '../../shared/report.ts';

export interface PayloadHeader {
  /** Within a format, keys are only ever added. */
  format: 1;
  /** When it happened. A message can be delivered late, so check this. @format date-time */
  at: string;
  /** True for a drill or a test. Check this and `event` before acting. */
  drill: boolean;
}

/** An alert, as the outputs send it. The wording of its texts may change. */
export interface AlertPayload {
  /** Opaque. It stays the same through an alert's updates. */
  id: string;
  kind: AlertKind;
  status: AlertStatus;
  /** True for a severe warning that ended with no lifting, and may still hold. */
  notLifted: boolean;
  /** Null unless the alert's time disagrees with the clock. */
  timeDoubt: TimeDoubt | null;
  severity: Severity;
  /** The seismic intensity, expected or observed. Null if there is none or it is unknown. */
  intensity: Intensity | null;
  /** When strong shaking is expected at the site. Null if that is not known. @format date-time */
  arrivalAt: string | null;
  /** Whether it concerns a site. */
  relevant: boolean;
  /** The names of the sites that it concerns. */
  sites: Localized[];
  /** What it is. */
  title: Localized;
  /** What to do. */
  action: Localized | null;
}

/** A problem with the monitor itself. */
export interface FaultPayload {
  id: string;
  text: Localized;
}

export type ContactContent =
  | {
      /** An alert met the contact's condition. */
      event: 'fire';
      alert: AlertPayload;
    }
  | {
      /** A fault of the monitor began. */
      event: 'fault';
      faults: FaultPayload[];
    }
  | {
      /** The contact went off. This is no all-clear. Drills and real alerts are released separately. */
      event: 'release';
      /** The hold time passed, or the alert was cancelled. */
      reason: 'hold-ended' | 'cancelled';
    }
  | {
      /** The user tested the contact. `drill` is true. */
      event: 'test';
    };

interface ContactHeader extends PayloadHeader {
  /** The contact's name. */
  contact: string;
}

/** What a contact tells its webhook or program. */
export type ContactPayload = ContactHeader & ContactContent;

export type MqttContent =
  | {
      /** On `alert` or `drill/alert`, not retained. No condition applies: filter on `relevant`. */
      event: Announcement['event'];
      /** The most severe warning that holds for the sites. */
      alert: AlertPayload;
      /** The warnings that the report added: one item for the sites, one for elsewhere. Empty for an early warning. */
      added: AlertPayload[];
    }
  | {
      /** On `state` or `drill/state`, retained. */
      event: 'state';
      /** Whether L1S is being received. */
      receiving: boolean;
      /**
       * The alerts in force. Empty means "no alerts" for the sites only while `receiving` and the `online` of `health`
       * are both true, and `unheard` is empty. An alert that is lifted or cancelled for the sites leaves the list, even
       * while it holds elsewhere. Kinds set to log only are in neither list.
       */
      alerts: AlertPayload[];
      /** The warnings that are no longer heard or not lifted, and may still hold. */
      unheard: AlertPayload[];
    }
  | {
      /** On `health`, retained. */
      event: 'health';
      online: true;
      /** The state of the best receiver. */
      reception: ReceptionState;
      faults: FaultPayload[];
    }
  | {
      /** On `test`, not retained: the user tested the broker. `drill` is true. */
      event: 'test';
    };

interface Offline extends Omit<PayloadHeader, 'at'> {
  /** On `health`, retained. */
  event: 'health';
  /** The monitor has quit, or the broker has lost it and sent its last will. */
  online: false;
}

/** What the monitor publishes under its topic prefix, apart from `raw`. */
export type MqttPayload = (PayloadHeader & MqttContent) | Offline;
