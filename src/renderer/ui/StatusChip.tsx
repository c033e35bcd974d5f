import { CircleCheck, CircleMinus, CircleX, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const ICONS = { good: CircleCheck, doubt: TriangleAlert, bad: CircleX, off: CircleMinus };

interface ChipProps {
  state: keyof typeof ICONS;
  icon?: LucideIcon;
  role?: 'status' | 'alert';
  children: ReactNode;
}

/** Shows a status by colour, icon and text. */
export function StatusChip({ state, icon: Icon = ICONS[state], role, children }: ChipProps) {
  return (
    <span className="status-chip" data-standing={state}>
      <Icon />
      <span role={role}>{children}</span>
    </span>
  );
}
