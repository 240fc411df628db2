import {
  AtSign,
  Banknote,
  Box,
  Braces,
  Brackets,
  Calendar,
  CalendarClock,
  CircleDashed,
  Clock,
  DecimalsArrowRight,
  Fingerprint,
  Flag,
  GitFork,
  Hash,
  Link,
  List,
  ListChecks,
  type LucideIcon,
  MapPin,
  Phone,
  Split,
  TableProperties,
  Timer,
  ToggleLeft,
  Type,
} from 'lucide-react';
import type { TypeId } from './outline/field-types.ts';
import type { Row } from './outline/outline.ts';

export const typeIcons: Readonly<Record<TypeId, LucideIcon>> = {
  text: Type,
  whole: Hash,
  number: DecimalsArrowRight,
  boolean: ToggleLeft,
  choice: ListChecks,
  date: Calendar,
  datetime: CalendarClock,
  time: Clock,
  duration: Timer,
  email: AtSign,
  money: Banknote,
  country: Flag,
  phone: Phone,
  postcode: MapPin,
  uuid: Fingerprint,
  url: Link,
  group: Braces,
  list: List,
  map: TableProperties,
  tuple: Brackets,
  alternatives: GitFork,
  any: CircleDashed,
};

export const definitionIcon = Box;

export function iconOf({ role, type, definition }: Row): LucideIcon {
  if (role === 'then' || role === 'else') return Split;
  return definition === undefined ? typeIcons[type ?? 'any'] : definitionIcon;
}
