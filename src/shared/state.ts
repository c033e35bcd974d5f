export interface MonitorState {
  /** The ids of the alerts that are up as popups, gravest first. */
  popups: string[];
}
